// A constant that holds a range does not match the values in it.
//@ edition: 2021

const SMALL: std::ops::Range<u8> = 0..9;
fn check(n: u8) { match n { SMALL => {} _ => {} } }
//~^ ERROR mismatched types

fn main() {}
