// Rule 14: visibility works as it does for items.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
mod m { use impl crate::Tr for u8 {} }

use m::{impl Tr for u8}; //~ ERROR uncovered import of an implementation of `Tr`

fn main() {}
