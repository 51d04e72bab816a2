// Rule 1: an inferred type argument captures the impls in scope where it is inferred.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
mod m { pub use impl crate::Tr for u8 {} }
fn need<T: Tr>(_: T) {}

fn inside(n: u8) {
    use m::{impl Tr for u8};
    need(n);
}

fn outside(n: u8) {
    need(n); //~ ERROR `u8: Tr` is not satisfied
}

fn main() {}
