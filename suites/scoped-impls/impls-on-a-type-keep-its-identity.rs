// Rule 7: the impls on a type never alter its identity.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
mod m {
    pub use impl crate::Tr for crate::W<bool> {}
    pub use impl crate::Tr for u8 {}
    pub fn byte() -> u8 { 0 }
    pub fn wrapped() -> crate::W<bool> { crate::W(true) }
}

fn f() -> (u8, W<bool>) { (m::byte(), m::wrapped()) }

fn main() {}
