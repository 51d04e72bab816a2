// An associated type of a concrete type needs its trait.
//@ edition: 2021

trait Source {
    type Out;
}

impl Source for char {
    type Out = u8;
}

fn f(_: char::Out) {}
//~^ ERROR ambiguous associated type

fn main() {}
