// A trait's clause on its own associated type counts as a bound of that type.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Source where Self::Item: Copy {
    type Item;
}
fn needs_copy<T: Copy>() {}

fn caller<T: Source>() {
    needs_copy::<T::Item>();
}

fn main() {}
