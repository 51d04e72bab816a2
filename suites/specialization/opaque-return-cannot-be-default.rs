// A method that returns an opaque type of its trait cannot be specialized.
#![feature(min_specialization)]

trait Items {
    fn items(&self) -> impl Sized;
}
impl<T> Items for T {
    default fn items(&self) -> impl Sized {} //~ ERROR incompatible type
    //~^ ERROR cannot be specialized
}

fn main() {}
