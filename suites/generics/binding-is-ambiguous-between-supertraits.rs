// A binding must name the associated type of one supertrait.
//@ edition: 2021

trait A {
    type Out;
}

trait B {
    type Out;
}

trait Both: A + B {}
fn f<T: Both<Out = u8>>() {}
//~^ ERROR ambiguous associated type `Out` in bounds of `Both`

fn main() {}
