// Rule 8: impls for instances with different environments do not overlap.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
mod m { pub use impl crate::Tr for u8 {} }
trait Tag { type Is; }
impl Tag for W<u8> { type Is = bool; }
impl Tag for W<u8 as Tr in m> { type Is = char; }

fn f() -> (<W<u8> as Tag>::Is, <W<u8 as Tr in m> as Tag>::Is) { (true, 'c') }

fn main() {}
