// A malformed attribute that old compilers accepted is a lint, not a hard error.
//@ check-pass

#![warn(ill_formed_attribute_input)]

#[inline = "always"]
//~^ WARN valid forms for the attribute are `#[inline(always)]`
//~| WARN this was previously accepted by the compiler but is being
fn small() {}

fn main() {}
