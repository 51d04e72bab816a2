// A local trait that nothing implements is pointed at.
//@ edition: 2021

trait Unused {}

fn need<T: Unused>(_: T) {}

fn main() {
    need(true);
    //~^ ERROR the trait bound `bool: Unused` is not satisfied
}
