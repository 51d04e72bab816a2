// Rule 1: the associated types of a `dyn` type count as arguments.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
trait Source { type Item; }
mod m { pub use impl crate::Tr for u8 {} }

fn f(source: &dyn Source<Item = u8 as Tr in m>) -> &dyn Source<Item = u8> {
    source //~ ERROR mismatched types
}

fn main() {}
