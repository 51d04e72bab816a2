// A bound that the caller lacks is reported, with the bound to add.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Shape {}
fn draw<T: Shape>(_: T) {}

fn caller<T>(shape: T) {
    draw(shape);
    //~^ ERROR the trait bound `T: Shape` is not satisfied
}

fn main() {}
