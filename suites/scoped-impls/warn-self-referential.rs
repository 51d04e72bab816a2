// An impl whose bound needs that very impl never applies, and draws a warning.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
mod m { pub use impl<T: crate::Tr> crate::Tr for T {} } //~ WARN self-referential bound of scoped

fn main() {}
