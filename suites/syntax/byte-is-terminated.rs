// A byte literal must end.
//@ edition: 2021

fn main() {}
const B: u8 = b'+;
//~^ ERROR unterminated byte constant
