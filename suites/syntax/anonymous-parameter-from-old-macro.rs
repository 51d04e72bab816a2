// The edition of the macro that writes a parameter list decides whether its parameters need names.
//@ check-pass
//@ edition: 2021
//@ aux-build: old-trait.rs
#![allow(anonymous_parameters)]
extern crate old_trait;
old_trait::taker!(char);
fn main() {}
