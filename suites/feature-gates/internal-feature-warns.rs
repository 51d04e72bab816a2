// Enabling an internal feature draws `internal_features`.
//@ check-pass

#![warn(internal_features)]
#![feature(rustc_attrs)] //~ WARN the feature `rustc_attrs` is internal to the compiler or

fn main() {}
