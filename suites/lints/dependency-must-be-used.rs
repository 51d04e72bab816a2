//@ edition: 2021
//@ check-pass
//@ aux-crate: spare=spare.rs
//@ compile-flags: -Wunused-crate-dependencies
// A crate of `--extern` that nothing names is reported.

fn main() {} //~ WARN extern crate `spare` is unused
