// A higher-ranked bound is assumed even if it is false, so the constant is not found to be unreachable.
//@ check-pass

#![feature(generic_const_items)]
#![allow(incomplete_features, dead_code)]

const ONE: u8 = 1 where for<'a> &'a mut u8: Copy;

fn main() {}
