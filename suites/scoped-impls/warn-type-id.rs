// The `TypeId` of an aware generic depends on all that its parameters have captured.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
use std::any::TypeId;
mod m { pub use impl crate::Tr for u8 {} }

fn f<T: 'static>() {
    TypeId::of::<T>();
    TypeId::of::<Option<T>>();
    TypeId::of::<W<u8>>();
    TypeId::of::<W<T>>(); //~ WARN `TypeId` of an implementation-aware generic built from type
}

fn main() {}
