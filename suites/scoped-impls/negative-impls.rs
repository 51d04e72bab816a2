// A negative scoped impl parses, and is refused whether it is defined or imported.
//@ only-bundled
//@ edition: 2021
#![feature(negative_impls)]
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
mod m { pub use impl !crate::Tr for u8 {} } //~ ERROR negative scoped implementation
use m::{impl !Tr for bool}; //~ ERROR negative scoped implementation

fn main() {}
