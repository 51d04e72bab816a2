// A callee's bounds are proved in the caller's environment.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Shape {}
fn draw<T: Shape>(_: T) {}

fn caller<T: Shape>(shape: T) {
    draw(shape);
}

fn main() {}
