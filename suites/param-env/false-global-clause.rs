// A clause that names no parameter must be true.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Shape {}

fn never() where u8: Shape {}
//~^ ERROR the trait bound `u8: Shape` is not satisfied

fn main() {}
