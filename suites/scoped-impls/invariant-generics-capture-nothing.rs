// Rule 10: references, tuples, `Option`, `Box` and their kin capture nothing by themselves.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
mod m {
    pub use impl crate::Tr for u8 {}
    pub fn make(byte: &u8) -> Option<Box<(&u8, [u8; 1])>> { Some(Box::new((byte, [0]))) }
}

fn f(byte: &u8) -> Option<Box<(&u8, [u8; 1])>> { m::make(byte) }

fn main() {}
