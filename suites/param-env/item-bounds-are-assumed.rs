// The bounds of an associated type hold wherever its trait does.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Source {
    type Item: Copy;
}
fn needs_clone<T: Clone>() {}

fn caller<T: Source>() {
    needs_clone::<T::Item>();
}

fn main() {}
