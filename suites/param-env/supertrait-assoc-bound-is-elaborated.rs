// A bound that a supertrait puts on an associated type is assumed too.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Source {
    type Item;
}
trait Copies: Source<Item: Copy> {}

fn needs_copy<T: Copy>() {}

fn has<T: Copies>() {
    needs_copy::<T::Item>();
}

fn main() {}
