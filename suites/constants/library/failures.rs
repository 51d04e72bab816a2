// The library's functions panic, and find undefined behaviour, as the real ones do.
//@ edition: 2021
#![allow(unused)]
const NONE: u8 = None.unwrap();
//~^ ERROR evaluation panicked: called `Option::unwrap()` on a `None` value
const EXPECTED: u8 = 255u8.checked_add(1).expect("no room");
//~^ ERROR evaluation panicked: no room
const SPLIT: (&[u8], &[u8]) = [1].split_at(2);
//~^ ERROR evaluation panicked: mid > len
const LOGARITHM: u32 = 0u8.ilog2();
//~^ ERROR evaluation panicked: argument of integer logarithm must be positive
const UNCHECKED: u8 = unsafe { 1u8.unchecked_sub(2) };
//~^ ERROR arithmetic overflow in `unchecked_sub`
const ZEROED: &u8 = unsafe { std::mem::zeroed() };
//~^ ERROR evaluation panicked: aborted execution: attempted to zero-initialize type `&u8`, which is invalid

fn main() {}
