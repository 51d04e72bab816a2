// An impl for any lifetime proves a `for<'a>` goal.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Borrow<'a> {}
impl<'a> Borrow<'a> for u8 {}

fn any<T: for<'a> Borrow<'a>>() {}

fn main() {
    any::<u8>();
}
