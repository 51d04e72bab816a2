// Rule 6: an inline environment overrides the traits that it lists, and inherits the rest.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
trait Other {}
mod m { pub use impl crate::Tr for u8 {} }
use impl Other for u8 {}
fn need<T: Tr + Other>(_: W<T>) {}

fn f(w: W<u8 as Tr in m +>) {
    need(w);
}

fn main() {}
