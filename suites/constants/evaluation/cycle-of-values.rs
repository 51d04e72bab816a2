// Constants cannot be defined by each other.
//@ edition: 2021
#![allow(unused)]
const EVEN: u8 = ODD + 1;
//~^ ERROR cycle detected when simplifying constant for the type system `EVEN`
const ODD: u8 = EVEN + 1;

fn main() {}
