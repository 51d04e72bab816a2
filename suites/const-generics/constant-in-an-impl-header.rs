// A constant in the header of an impl is checked without that header.
//@ check-pass

#![feature(adt_const_params)]
#![allow(incomplete_features, dead_code)]

struct Row<const R: [u8; 2]>;

impl Row<{ [1, 1 + 1] }> {
    fn new() {}
}

fn main() {
    Row::<{ [1, 2] }>::new();
}
