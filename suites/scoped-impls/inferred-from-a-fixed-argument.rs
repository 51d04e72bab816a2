// Rule 3: an argument that is inferred from a fixed one takes its environment, not the local one.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
mod m { pub use impl crate::Tr for u8 {} }
fn plain(_: W<u8>) {}
fn need<T: Tr>(_: T) {}

fn f(n: u8) {
    use m::{impl Tr for u8};
    need(n);
    plain(W(n));
}

fn main() {}
