// `derive(CoercePointee)` lets a transparent pointer unsize, and needs to know which parameter does.
#![feature(derive_coerce_pointee)]
use std::marker::{CoercePointee, PhantomData};

#[derive(CoercePointee)]
#[repr(transparent)]
struct Tagged<'a, #[pointee] T: ?Sized, Tag>(&'a T, PhantomData<Tag>) where T: Sync;

#[derive(CoercePointee)] //~ ERROR exactly one generic type parameter must be marked
#[repr(transparent)]
struct Unmarked<'a, T: ?Sized, Tag>(&'a T, PhantomData<Tag>);

#[derive(CoercePointee)]
#[repr(transparent)]
struct Thin<'a, T>(&'a T); //~ ERROR requires `T` to be marked `?Sized`

fn widen(array: Tagged<'_, [u8; 2], ()>) -> Tagged<'_, [u8], ()> { array }

fn main() {}
