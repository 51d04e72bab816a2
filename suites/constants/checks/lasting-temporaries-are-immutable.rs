// A temporary that becomes a part of the value may not be mutable. One that ends with the initializer may.
//@ edition: 2021
#![allow(unused)]
use std::cell::Cell;

const CELL: &Cell<u8> = &Cell::new(1);
//~^ ERROR interior mutable shared borrows of temporaries that have their lifetime extended until the end of the program are not allowed
const MUTABLE: &mut u8 = &mut 1;
//~^ ERROR mutable borrows of temporaries that have their lifetime extended until the end of the program are not allowed
const NO_CELL: &Option<Cell<u8>> = &None;
const PASSING: u8 = { let mut x = 1; let r = &mut x; *r += 1; x };
static mut ALLOWED: &mut [u8] = &mut [1, 2];

fn main() {}
