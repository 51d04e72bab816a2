// Rule 3: an argument that a signature fixed never gains an impl later.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
mod m { pub use impl crate::Tr for u8 {} }
fn need<T: Tr>(_: W<T>) {}

fn f(a: W<u8 as Tr in m>, b: W<u8>, n: u8) {
    need(a);
    use m::{impl Tr for u8};
    need(W(n));
    need(b); //~ ERROR `u8: Tr` is not satisfied
}

fn main() {}
