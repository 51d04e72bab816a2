// A method's clause may follow from the trait method's through an impl.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Visit {
    fn visit<T: Clone>();
}

impl Visit for () {
    fn visit<T>() where Option<T>: Clone {}
}

fn main() {}
