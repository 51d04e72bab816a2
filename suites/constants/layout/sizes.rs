// Fields are reordered, tags are as small as they can be, and invalid values tell variants apart.
//@ edition: 2021
//@ check-pass
#![allow(unused)]
use std::cell::Cell;
use std::cmp::Ordering;
use std::mem::{MaybeUninit, offset_of};
use std::num::NonZeroU16;

enum Void {}
struct Reordered(u8, u32, u8);
#[repr(C)]
struct InOrder(u8, u32, u8);
#[repr(C, packed(2))]
struct Packed(u8, u32);
#[repr(align(16))]
struct Aligned(u8);
enum Around { Large(u16, bool, u8), Small(u16), Unit }
enum Sparse { A = -1, B = 300 }
#[repr(C, u8)]
enum Tagged { A(u8), B(u32) }
union Either { byte: [u8; 3], word: u16 }

macro_rules! sizes {
    ($($ty:ty: $size:literal $align:literal,)*) => { $(const _: ([u8; $size], [u8; $align]) = ([0; size_of::<$ty>()], [0; align_of::<$ty>()]);)* };
}
sizes! {
    Reordered: 8 4,
    InOrder: 12 4,
    Packed: 6 2,
    Aligned: 16 16,
    Around: 4 2,
    Sparse: 2 2,
    Tagged: 8 4,
    Either: 4 2,
    Option<Option<bool>>: 1 1,
    Option<Ordering>: 1 1,
    Option<NonZeroU16>: 2 2,
    Option<Cell<bool>>: 2 1,
    Option<MaybeUninit<&u8>>: 16 8,
    Option<Option<String>>: 24 8,
    Result<u32, Void>: 4 4,
    Result<u8, (u16, Void)>: 4 2,
    Option<&[u8]>: 16 8,
    Option<u128>: 32 16,
}
const _: () = assert!(offset_of!(Reordered, 1) == 0 && offset_of!(InOrder, 2) == 8);

fn main() {}
