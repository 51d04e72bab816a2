// An impl's own bounds are proved from the environment.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Shape {}
struct Group<T>(T);
impl<T: Shape> Shape for Group<T> {}

fn draw<T: Shape>() {}

fn caller<T: Shape>() {
    draw::<Group<T>>();
}

fn main() {}
