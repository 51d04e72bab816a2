// Rule 14: a child module does not see its parent's scoped impls unless it imports them.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
fn need<T: Tr>(_: T) {}
use impl Tr for u8 {}

mod importing {
    use super::{impl crate::Tr for u8};
    fn f(n: u8) { crate::need(n) }
}

mod silent {
    fn f(n: u8) { crate::need(n) } //~ ERROR `u8: Tr` is not satisfied
}

fn main() {}
