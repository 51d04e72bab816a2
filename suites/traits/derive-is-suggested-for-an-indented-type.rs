// The suggested derive is shown above a type that is indented.
//@ edition: 2021

mod shapes {
    pub struct Dot;
}

fn show<T: std::fmt::Debug>(_: T) {}

fn main() {
    show(shapes::Dot);
    //~^ ERROR `Dot` doesn't implement `Debug`
}
