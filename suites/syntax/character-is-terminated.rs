// A character literal must end.
//@ edition: 2021

fn main() {}
const C: char = '+;
//~^ ERROR unterminated character literal
