// A defining use has distinct parameters as arguments, and its type uses no others.
//@ edition: 2021
#![feature(type_alias_impl_trait)]
type H<T> = impl Sized;
#[define_opaque(H)]
fn make() -> H<u8> { 1u8 }
//~^ ERROR expected generic type parameter, found `u8`
type I<T, U> = impl Sized;
#[define_opaque(I)]
fn i<T>() -> I<T, T> { 1u8 }
//~^ ERROR non-defining opaque type use in defining scope
type J<T> = impl Sized;
#[define_opaque(J)]
fn j<T, U>(u: U) -> J<T> { u }
//~^ ERROR type parameter `U` is part of concrete type but not used in parameter list for the `impl Trait` type alias

fn main() {}
