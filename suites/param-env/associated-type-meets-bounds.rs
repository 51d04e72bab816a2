// An impl's associated type must meet the bounds that the trait declares.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Shape {}
trait Source {
    type Item: Shape;
}

impl Source for () {
    type Item = u8;
    //~^ ERROR the trait bound `u8: Shape` is not satisfied
}

fn main() {}
