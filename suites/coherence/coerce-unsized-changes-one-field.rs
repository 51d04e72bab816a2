// `CoerceUnsized` is between two instances of a struct that differ in one field.
//@ edition: 2021

#![feature(coerce_unsized)]
use std::ops::CoerceUnsized;
struct No<T: ?Sized>(std::marker::PhantomData<T>);
impl<T: ?Sized, U: ?Sized> CoerceUnsized<No<U>> for No<T> {}
//~^ ERROR implementing `CoerceUnsized` requires a field to be coerced
struct Two<T: ?Sized>(*const T, *mut T);
impl<T: ?Sized, U: ?Sized> CoerceUnsized<Two<U>> for Two<T> {}
//~^ ERROR implementing `CoerceUnsized` does not allow multiple fields to be coerced
struct A<T>(T);
struct B<T>(T);
impl<T> CoerceUnsized<B<T>> for A<T> {}
//~^ ERROR the trait `CoerceUnsized` may only be implemented for a coercion between structures

fn main() {}
