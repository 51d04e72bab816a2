// Rule 21: two impls of one scope may not overlap, imports included.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
mod m { pub use impl crate::Tr for u8 {} }

mod twice {
    use impl<T: Copy> crate::Tr for T {}
    use impl<T: Default> crate::Tr for T {} //~ ERROR conflicting implementations of trait `Tr`
}

mod with_import {
    use crate::m::{impl crate::Tr for u8};
    use impl crate::Tr for u8 {} //~ ERROR conflicting implementations of trait `Tr` for type `u8`
}

fn main() {}
