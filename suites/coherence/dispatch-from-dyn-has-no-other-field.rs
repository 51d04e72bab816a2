// A `DispatchFromDyn` type holds nothing beside its pointer.
//@ edition: 2021

#![feature(dispatch_from_dyn, unsize)]
struct P<T: ?Sized>(*const T, u8);
impl<T: ?Sized + std::marker::Unsize<U>, U: ?Sized> std::ops::DispatchFromDyn<P<U>> for P<T> {}
//~^ ERROR the trait `DispatchFromDyn` may only be implemented for structs containing the field being coerced, ZST fields with 1 byte alignment that don't mention type/const generics, and nothing else

fn main() {}
