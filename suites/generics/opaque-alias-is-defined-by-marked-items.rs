// Functions and constants marked `#[define_opaque]` give an alias its hidden type.
//@ check-pass
//@ edition: 2021
#![feature(type_alias_impl_trait)]
type Hidden = impl Sized;
#[define_opaque(Hidden)]
fn make() -> Hidden { 1u8 }
mod m { pub type G<T> = impl Clone; pub struct W(pub X); pub type X = impl Copy; }
#[define_opaque(m::G)]
fn g<U>(u: U) -> m::G<U> { let _ = u; None::<&'static u8> }
#[define_opaque(m::W)]
fn w() -> m::W { m::W(3i32) }
type K = impl Fn() -> u8;
#[define_opaque(K)]
const C: K = || 3;
type L<'a, T: 'a> = impl Sized + 'a;
#[define_opaque(L)]
fn l<'x, A>(a: &'x A) -> L<'x, A> { a }
#[define_opaque(L)]
fn l2<'y, B>(a: &'y B) -> L<'y, B> { a }

fn main() {}
