// A public item should not capture another crate's impl through a private import.
//@ only-bundled
//@ edition: 2021
//@ aux-crate: exports=exports.rs
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

use exports::open::{impl exports::Tr for u8};

pub fn leak(_: exports::W<u8>) {} //~ WARN imported implementation is less visible

fn main() {}
