// `--cap-lints` lowers every level above it.
//@ check-pass
//@ compile-flags: --cap-lints warn

#![deny(non_camel_case_types)]

struct only_warned; //~ WARN type `only_warned` should have an upper camel case name

fn main() {}
