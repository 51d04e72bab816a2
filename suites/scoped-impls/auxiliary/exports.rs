#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr { fn name(&self) -> u8 { 0 } }
pub struct W<T>(pub T);
pub fn need<T: Tr>(_: W<T>) {}

pub mod open {
    pub use impl crate::Tr for u8 {}
    pub fn make() -> crate::W<u8> { crate::W(0) }
}

pub mod closed {
    pub(crate) use impl crate::Tr for char {}
}
