// Rule 9: environments compare by the impl that they lead to.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
mod origin { pub use impl crate::Tr for u8 {} }
mod relay { pub use crate::origin::{impl crate::Tr for u8}; }
mod lookalike { pub use impl crate::Tr for u8 {} }

fn same(w: W<u8 as Tr in relay>) -> W<u8 as Tr in origin> { w }

fn other(w: W<u8 as Tr in lookalike>) -> W<u8 as Tr in origin> {
    w //~ ERROR mismatched types
}

fn main() {}
