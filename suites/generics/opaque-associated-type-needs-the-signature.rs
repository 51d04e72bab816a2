// Naming an opaque associated type in a body alone does not define it.
//@ edition: 2021
#![feature(impl_trait_in_assoc_type)]
trait Tr { type A; fn f(); fn g(a: Self::A) {} }
impl Tr for u8 { type A = impl Sized; fn f() { let _: Self::A = 1; } }
//~^ ERROR unconstrained opaque type
//~| ERROR mismatched types
impl Tr for u16 { type A = impl Sized; fn f() { } fn g(a: Self::A) {} }
//~^ ERROR item does not constrain `<u16 as Tr>::A::{opaque#0}`

fn main() {}
