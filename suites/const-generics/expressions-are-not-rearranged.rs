// Expressions are compared as they are written.

#![feature(generic_const_exprs)]
#![allow(incomplete_features, dead_code)]

fn swap<const N: usize>(array: [u8; N + 1]) -> [u8; 1 + N] {
    array
    //~^ ERROR mismatched types
}

fn main() {}
