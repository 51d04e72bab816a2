// Rule 1: an argument records all the impls that apply to it, whatever the generic's bounds.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
mod m {
    pub use impl crate::Tr for u8 {}
    pub fn wrap(n: u8) -> crate::W<u8> { crate::W(n) }
}

fn f() -> W<u8> {
    m::wrap(0) //~ ERROR mismatched types
}

fn main() {}
