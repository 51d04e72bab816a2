// A scoped impl that nothing uses, and an import of what is inherited, draw a warning.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
fn need<T: Tr>(_: T) {}
mod m { pub use impl crate::Tr for u8 {} }
use m::{impl Tr for u8};
use impl Tr for bool {} //~ WARN unused scoped implementation

fn f(n: u8) {
    need(n);
    { use m::{impl Tr for u8}; need(n); } //~ WARN unused scoped implementation
}

fn main() {}
