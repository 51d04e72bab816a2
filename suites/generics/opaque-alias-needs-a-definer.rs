// An item without `#[define_opaque]` sees the alias as opaque.
//@ edition: 2021
#![feature(type_alias_impl_trait)]
type Hidden = impl Sized;
//~^ ERROR unconstrained opaque type
fn make() -> Hidden { 1u8 }
//~^ ERROR mismatched types

fn main() {}
