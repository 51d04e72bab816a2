// Rule 6: an inline environment names each trait once.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
mod a { pub use impl crate::Tr for u8 {} }
mod b { pub use impl crate::Tr for u8 {} }

fn f(_: W<u8 as Tr in a + Tr in b>) {} //~ ERROR conflicting implementations of trait `Tr` in an

fn main() {}
