// A value becomes an object only if it implements the object's trait.
//@ edition: 2021

trait Draw {}
struct Square;
impl Draw for u8 {}

fn main() {
    let _: &dyn Draw = &1u8;
    let _: &dyn Draw = &Square;
    //~^ ERROR the trait bound `Square: Draw` is not satisfied
}
