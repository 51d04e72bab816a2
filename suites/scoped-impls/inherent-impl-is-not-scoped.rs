// A scoped impl implements a trait.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

struct Plain;

use impl Plain {} //~ ERROR a scoped implementation must implement a trait

fn main() {}
