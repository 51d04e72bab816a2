// A `char` can be cast to an integer of four bytes or more.
//@ edition: 2021

fn code(letter: char) -> u32 { letter }
//~^ ERROR mismatched types
fn byte(letter: char) -> u8 { letter }
//~^ ERROR mismatched types

fn main() {}
