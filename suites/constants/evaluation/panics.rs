// Every free constant and static is evaluated, used or not, and a panic names the calls that led to it.
//@ edition: 2021
#![allow(unused)]
const fn half(x: u8) -> u8 {
    assert!(x % 2 == 0, "odd");
    x / 2
}
const fn quarter(x: u8) -> u8 { half(half(x)) }
#[track_caller]
const fn blames_caller() { unimplemented!() }

const OVERFLOW: u8 = 200 + 100;
//~^ ERROR attempt to compute `200_u8 + 100_u8`, which would overflow
const SHIFT: i32 = 1 << 32;
//~^ ERROR attempt to shift left by `32_i32`, which would overflow
static DIVISION: i8 = i8::MIN / -1;
//~^ ERROR attempt to compute `i8::MIN / -1_i8`, which would overflow
const INDEX: u8 = [1, 2][quarter(8) as usize];
//~^ ERROR index out of bounds: the length is 2 but the index is 2
const NESTED: u8 = quarter(6);
//~^ ERROR evaluation panicked: odd
const TRACKED: () = blames_caller();
//~^ ERROR evaluation panicked: not implemented
const MESSAGE: () = panic!("{}", "from a constant");
//~^ ERROR evaluation panicked: from a constant
const USER: u8 = OVERFLOW;

fn main() {}
