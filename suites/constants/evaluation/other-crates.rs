// Another crate's constants and `const fn`s are evaluated from its own bodies.
//@ edition: 2021
//@ aux-build: measures.rs
#![allow(unused)]
extern crate measures;
use measures::{Length, METER, TABLE, Unit, double};

const TWO: [u8; double(METER).0 as usize] = [0; 2];
const FROM_STATIC: [u8; TABLE[1] as usize] = [0; 6];
const GENERIC: [u8; <(Length, Length)>::COUNT] = [0; 3];
//~^ ERROR mismatched types
fn is_meter(length: Length) -> bool { matches!(length, METER) }

fn main() {}
