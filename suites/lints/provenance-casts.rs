//@ check-pass
// Casts between addresses and pointers lose provenance, or invent it.

#![feature(strict_provenance_lints)]
#![warn(fuzzy_provenance_casts, lossy_provenance_casts)]

fn main() {
    let pointer = &1u8 as *const u8;
    let address = pointer as usize;
    //~^ WARN under strict provenance it is considered bad style to cast pointer `*const u8` to integer `usize`
    let _short = &1u8 as *const u8 as u32;
    //~^ WARN under strict provenance it is considered bad style to cast pointer `*const u8` to integer `u32`
    let _back = address as *const u8;
    //~^ WARN strict provenance disallows casting integer `usize` to pointer `*const u8`
}
