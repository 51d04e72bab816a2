// Rule 8: instances of a generic differ where their arguments' environments do, even if it ignores the trait.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
mod m { pub use impl crate::Tr for u8 {} }

fn f(w: W<u8 as Tr in m>) -> W<u8> {
    w //~ ERROR mismatched types
}

fn main() {}
