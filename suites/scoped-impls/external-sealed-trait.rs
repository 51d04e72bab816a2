// A trait that another crate has sealed cannot be implemented in a scope.
//@ only-bundled
//@ edition: 2021
//@ aux-build: sealed.rs
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

extern crate sealed;

use impl sealed::Open for u8 {}
use impl sealed::Closed for u8 {} //~ ERROR scoped implementation of external sealed trait `Closed`

fn main() {}
