// `TransmuteFrom` holds if each value of the source is one of the target, or under what is assumed.
#![feature(transmutability)]
use std::mem::{Assume, TransmuteFrom};

fn safe<Src, Dst: TransmuteFrom<Src>>() {}
fn trusted<Src, Dst: TransmuteFrom<Src, { Assume::SAFETY.and(Assume::VALIDITY) }>>() {}
#[repr(C)]
struct Padded(u8, u16);

fn main() {
    safe::<bool, u8>();
    safe::<char, [u16; 2]>();
    safe::<&'static u16, &'static [u8; 2]>();
    trusted::<u8, bool>();
    trusted::<u32, Padded>();
    safe::<u8, bool>(); //~ ERROR cannot be safely transmuted
    safe::<u8, u16>(); //~ ERROR cannot be safely transmuted
    safe::<Padded, u32>(); //~ ERROR cannot be safely transmuted
    safe::<u32, Padded>(); //~ ERROR cannot be safely transmuted
    safe::<&'static [u8; 2], &'static u16>(); //~ ERROR cannot be safely transmuted
    safe::<&'static mut bool, &'static mut u8>(); //~ ERROR cannot be safely transmuted
}
