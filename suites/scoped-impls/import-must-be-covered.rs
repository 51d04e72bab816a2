// Rule 17: an import, and an inline entry, must be wholly covered by an impl of its source.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
mod m { pub use impl<T: Copy> crate::Tr for Vec<T> {} }

mod too_wide { use crate::m::{impl<T> crate::Tr for Vec<T>}; } //~ ERROR uncovered import of an
mod not_global { use ::{impl crate::Tr for u8}; } //~ ERROR uncovered import of an implementation
fn f(_: W<bool as Tr in m>) {} //~ ERROR uncovered import of an implementation of `Tr`

fn main() {}
