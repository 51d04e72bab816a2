// The bounds of an impl that a use relies on are checked like those of the function itself.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

unsafe trait Raw {}
unsafe impl Raw for u8 {}
trait Tr {}
trait Both {}
impl<T: Raw + Tr> Both for Option<T> {}

fn need<T: Both>(_: T) {}
fn apart<A: Raw, B: Tr>(_: A, _: B) {}

fn f(n: u8) {
    use impl Tr for u8 {}
    apart(n, n);
    need(Some(n)); //~ ERROR potentially unsound combination of implementations
}

fn main() {}
