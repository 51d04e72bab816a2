// A scoped impl should be no more visible than its trait, type and supertrait impls, nor less than what captures it.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
pub trait Sub: Tr {}

mod m {
    trait Hidden {}
    struct Secret;
    pub use impl Hidden for bool {} //~ WARN public implementation of private trait `Hidden`
    pub use impl crate::Tr for Secret {} //~ WARN public implementation on private type `Secret`
    use impl crate::Tr for u8 {}
    pub use impl crate::Sub for u8 {} //~ WARN private supertrait implementation required by public
    pub fn captures(_: crate::W<u8>) {} //~ WARN scoped implementation is less visible than the
}

fn main() {}
