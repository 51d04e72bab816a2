// The conditions of a `do_not_recommend` impl are left out of the error.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Inner {}
trait Outer {}
#[diagnostic::do_not_recommend]
impl<T: Inner> Outer for (T,) {}

fn need<T: Outer>() {}

fn main() {
    need::<(u8,)>();
    //~^ ERROR the trait bound `(u8,): Outer` is not satisfied
}
