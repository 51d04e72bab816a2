// `size_of` gives the size of a type whose layout is plain.
//@ check-pass

use std::mem::size_of;

struct Padded(u8, u32, u16);

fn padded(bytes: [u8; size_of::<Padded>()]) -> [u8; 8] {
    bytes
}

fn nullable(bytes: [u8; size_of::<Option<Box<u8>>>()]) -> [u8; size_of::<usize>()] {
    bytes
}

fn main() {}
