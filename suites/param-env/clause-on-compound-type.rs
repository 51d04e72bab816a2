// A clause on a compound type is used as it is, and is not taken apart.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Shape {}
struct Group<T>(T);
impl<T: Shape> Shape for Group<T> {}

fn draw<T: Shape>() {}

fn caller<T>() where Group<T>: Shape {
    draw::<Group<T>>();
    draw::<T>();
    //~^ ERROR the trait bound `T: Shape` is not satisfied
}

fn main() {}
