// A constant in a type is checked even if its value is never needed.

type Cells = [u8; true];
//~^ ERROR mismatched types

fn main() {}
