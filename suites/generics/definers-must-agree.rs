// All items give an opaque type the same hidden type.
//@ edition: 2021
#![feature(type_alias_impl_trait)]
type Hidden = impl Sized;
#[define_opaque(Hidden)]
fn make() -> Hidden { 1u8 }
#[define_opaque(Hidden)]
fn other() -> Hidden { "a" }
//~^ ERROR concrete type differs from previous defining opaque type use

fn main() {}
