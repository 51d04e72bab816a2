// If the referent has the trait, the borrow is suggested away.
//@ edition: 2021

trait Take {}
struct Coin;
impl Take for Coin {}

fn take<T: Take>(_: T) {}

fn main() {
    take(&Coin);
    //~^ ERROR the trait bound `&Coin: Take` is not satisfied
}
