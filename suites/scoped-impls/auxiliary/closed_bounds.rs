#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub struct Key;
pub trait Lookup { type Value; }
impl Lookup for Key { type Value = u8; }
pub trait Open {}

pub fn unique<T: Open>(_: T) where Key: Lookup<Value = T> {}

#[assumes_unique_impls(false)]
pub fn careful<T: Open>(_: T) where Key: Lookup<Value = T> {}
