// A `&` pattern cannot take a `dyn` value out of its reference.
//@ edition: 2021

trait Shape {}
fn f(shape: &dyn Shape) {
    let &_inner = shape;
    //~^ ERROR type `&dyn Shape` cannot be dereferenced
}

fn main() {}
