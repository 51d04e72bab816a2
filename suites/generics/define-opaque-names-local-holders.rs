// `#[define_opaque]` stands on a body and lists local types that hold opaque types.
//@ edition: 2021
#![feature(type_alias_impl_trait)]
type A = u8;
#[define_opaque(A)]
//~^ ERROR item does not contain any opaque types
fn a() {}
#[define_opaque(Nope)]
//~^ ERROR cannot find type alias or associated type with opaqaue types `Nope` in this scope
fn b() {}
#[define_opaque]
//~^ ERROR expected list of type aliases
fn c() {}
#[define_opaque()]
fn d() {}
#[define_opaque(A)]
//~^ ERROR only functions, statics, and consts can define opaque types
struct S;
#[define_opaque(String)]
//~^ ERROR only opaque types defined in the local crate can be defined
fn e() {}
#[define_opaque(u8)]
//~^ ERROR expected type alias or associated type with opaqaue types, found builtin type `u8`
fn f<T>() {}
#[define_opaque(T)]
//~^ ERROR cannot find type alias or associated type with opaqaue types `T` in this scope
fn g<T>() {}
#[define_opaque(a)]
//~^ ERROR expected type alias or associated type with opaqaue types, found function `a`
fn h() {}
#[define_opaque("a")]
//~^ ERROR expected path to type alias
fn i() {}

fn main() {}
