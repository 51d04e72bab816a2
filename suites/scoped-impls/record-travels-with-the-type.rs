// Rule 2: bounds are proved from the record, also where the impl is not imported.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
mod m {
    pub use impl crate::Tr for u8 {}
    pub fn wrap(n: u8) -> crate::W<u8> { crate::W(n) }
}
fn need<T: Tr>(_: W<T>) {}
fn pass<T>(w: W<T>) -> W<T> { w }

fn f() {
    need(m::wrap(0));
    need(pass(m::wrap(0)));
}

fn main() {}
