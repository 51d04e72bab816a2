// Rule 14: a glob imports the impls that are visible to it.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
fn need<T: Tr>(_: T) {}
mod m {
    pub use impl crate::Tr for u8 {}
    use impl crate::Tr for bool {}
}
use m::*;

fn f(n: u8) {
    need(n);
    need(true); //~ ERROR `bool: Tr` is not satisfied
}

fn main() {}
