// A constant inherits no late-bound lifetime.

#![feature(generic_const_exprs)]
#![allow(incomplete_features, dead_code)]

fn late<'a>(_: &'a u8, _: [u8; size_of::<&'a u8>()]) {}
//~^ ERROR cannot capture late-bound lifetime in constant

fn main() {}
