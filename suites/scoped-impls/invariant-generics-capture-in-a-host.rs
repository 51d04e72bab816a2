// Rule 11: inside a host, the arguments of an invariant generic capture as the host's do.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
mod m { pub use impl crate::Tr for u8 {} }

fn by_reference(w: W<&(u8 as Tr in m)>) -> W<&u8> {
    w //~ ERROR mismatched types
}

fn inside_an_argument(w: &W<u8 as Tr in m>) -> &W<u8> {
    w //~ ERROR mismatched types
}

fn main() {}
