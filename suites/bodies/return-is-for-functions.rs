// `return` stands in a function.
//@ edition: 2021

const C: u8 = return 1;
//~^ ERROR return statement outside of function body

fn main() {}
