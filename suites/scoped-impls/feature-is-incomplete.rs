// Enabling the feature draws the warning of an incomplete one.
//@ check-pass
//@ only-bundled
#![feature(scoped_impl_trait_for_type)] //~ WARN the feature `scoped_impl_trait_for_type` is

fn main() {}
