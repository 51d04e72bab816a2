// A type where the value of a `let` belongs may have been meant as its annotation.
//@ edition: 2021

fn main() { let count = u32; }
//~^ ERROR expected value, found builtin type `u32`
