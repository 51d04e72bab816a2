// A trait's bounds on its other parameters must be repeated by its users.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Base {}
trait Container<E: Base> {}

fn has<T: Container<E>, E>() {}
//~^ ERROR the trait bound `E: Base` is not satisfied

fn main() {}
