// Where no code is generated, only what can run at compile time is searched for operations that must fail.
//@ edition: 2021
#![allow(unused)]
const LIMIT: u8 = 250;

const fn overflow() -> u8 { let x = LIMIT; x + 10 }
//~^ ERROR this arithmetic operation will overflow
const fn shift(x: u8) -> u8 { x << 8 }
//~^ ERROR this arithmetic operation will overflow
const fn division(x: u8) -> u8 { x / (LIMIT - 250) }
//~^ ERROR this operation will panic at runtime
const fn index() -> u8 { [1, 2][2] }
//~^ ERROR this operation will panic at runtime
const fn negation() -> i8 { -i8::MIN }
//~^ ERROR this arithmetic operation will overflow
const fn never_reached() -> u8 { if LIMIT < 100 { LIMIT + 10 } else { 0 } }
const fn reassigned(flag: bool) -> u8 { let mut x = 255; if flag { x = 0; } x + 1 }
fn at_run_time() -> u8 { LIMIT + 10 }

fn main() {}
