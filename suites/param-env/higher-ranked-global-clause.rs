// A clause under a binder is not global, so it may be false.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Shape {}

fn never() where for<'a> &'a u8: Shape {}

fn main() {}
