// A type may name a constant only if that is a `type const`, in the trait and in the impl.

#![feature(min_generic_const_args)]
#![allow(incomplete_features, dead_code)]

const PLAIN: usize = 1;

trait Len {
    type const N: usize;
}

impl Len for u8 {
    const N: usize = 1;
    //~^ ERROR must also be marked as `type const`
}

struct Row([u8; PLAIN]);
//~^ ERROR not defined as `type const`

fn main() {}
