// Rule 4: in a signature, a parameter keeps what its argument captured, under the blanket impls in scope.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
fn need<T: Tr>(_: W<T>) {}

pub trait Other {}
fn other<T: Other>(_: W<T>) {}

mod blanket {
    use crate::{Tr, W};
    pub use impl<T: Copy> Tr for T {}

    pub fn copied<T: Copy>(value: T) -> W<T> { W(value) }
    pub fn any<T>(value: T) -> W<T> { W(value) }
}

fn f(n: u8) {
    use impl Other for u8 {}
    need(blanket::copied(n));
    other(blanket::copied(n));
    need(blanket::any(n)); //~ ERROR is not satisfied
}

fn main() {}
