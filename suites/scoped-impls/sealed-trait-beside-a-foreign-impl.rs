// Another crate's item may rely on its sealed trait being implemented only for types that it knows.
//@ only-bundled
//@ edition: 2021
//@ aux-build: sealed.rs
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

extern crate sealed;

use impl sealed::Open for u8 {}

fn f(n: u8) {
    sealed::open(n);
    sealed::both(n); //~ ERROR potentially unsound combination of implementations
}

fn main() {}
