// An unknown crate type is denied, with the nearest known one.

#![crate_type = "dylob"] //~ ERROR invalid `crate_type` value

fn main() {}
