// A borrow is suggested away in a generic argument too.
//@ edition: 2021

trait Take {}
impl Take for u8 {}

fn take<T: Take>() {}

fn main() {
    take::<&u8>();
    //~^ ERROR the trait bound `&u8: Take` is not satisfied
}
