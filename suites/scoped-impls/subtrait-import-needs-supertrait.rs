// Rule 23: importing a subtrait's impl needs the supertrait impl that it is built on.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

trait Base {}
trait Sub: Base {}
mod m {
    pub use impl crate::Base for u8 {}
    pub use impl crate::Sub for u8 {}
}

mod both { pub use crate::m::{impl crate::Base for u8, impl crate::Sub for u8}; }
mod alone { pub use crate::m::{impl crate::Sub for u8}; } //~ ERROR incompatible or missing

fn main() {}
