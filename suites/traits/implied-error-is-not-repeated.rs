// Of two failures at one place, the one that the other implies is dropped.
//@ edition: 2021

trait Base {}
trait Derived: Base {}

fn need<T: Base + Derived>() {}

fn main() {
    need::<u8>();
    //~^ ERROR the trait bound `u8: Derived` is not satisfied
}
