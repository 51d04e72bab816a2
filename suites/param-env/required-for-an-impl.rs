// A failure below an impl names each step of the proof.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Shape {}
struct Group<T>(T);
impl<T: Shape> Shape for Group<T> {}

fn draw<T: Shape>() {}

fn caller<T>() {
    draw::<Group<Group<T>>>();
    //~^ ERROR the trait bound `T: Shape` is not satisfied
}

fn main() {}
