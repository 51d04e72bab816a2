// An impl's method may ask for less than the trait's does.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Visit {
    fn visit<T: Copy>(value: T);
}

impl Visit for () {
    fn visit<T: Clone>(_: T) {}
}

fn main() {}
