// The types of a signature must be well-formed in the item's environment.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

struct Sorted<T: Ord>(T);

fn take<T>(_: Option<Sorted<T>>) {}
//~^ ERROR the trait bound `T: Ord` is not satisfied

fn main() {}
