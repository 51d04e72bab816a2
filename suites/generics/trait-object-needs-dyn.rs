// Since edition 2021 a trait is not a type without `dyn`.
//@ edition: 2021

trait Shape {}

type Boxed = Box<Shape>;
//~^ ERROR expected a type, found a trait

fn main() {}
