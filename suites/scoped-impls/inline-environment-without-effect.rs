// Rule 6: an inline entry that changes nothing only warns.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
mod m { pub use impl crate::Tr for u8 {} }
use m::{impl Tr for u8};

fn f(_: W<u8 as Tr in m>, _: W<u8>) {} //~ WARN unused scoped implementation

fn main() {}
