// If what the argument points to has the trait, dereferencing is suggested.
//@ edition: 2021

trait Count {}
impl Count for u8 {}

fn count<T: Count>(_: T) {}

fn main() {
    let boxed = Box::new(1u8);
    count(boxed);
    //~^ ERROR the trait bound `Box<u8>: Count` is not satisfied
}
