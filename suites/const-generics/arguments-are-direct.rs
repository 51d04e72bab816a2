// Any computation goes in a `const` block, which cannot be generic.

#![feature(min_generic_const_args)]
#![allow(incomplete_features, dead_code)]

fn sum(_: [u8; 1 + 1]) {}
//~^ ERROR complex const arguments must be placed inside of a `const` block

trait Len {
    type const N: usize;
}

impl<const M: usize> Len for [u8; M] {
    type const N: usize = const { M + 1 };
    //~^ ERROR generic parameters may not be used in const operations
}

fn main() {}
