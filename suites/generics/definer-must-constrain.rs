// An item that may define an opaque type must do so.
//@ edition: 2021
#![feature(type_alias_impl_trait)]
type Hidden = impl Sized;
#[define_opaque(Hidden)]
fn make() -> Hidden { 1u8 }
#[define_opaque(Hidden)]
fn other() { }
//~^ ERROR item does not constrain `Hidden::{opaque#0}`

fn main() {}
