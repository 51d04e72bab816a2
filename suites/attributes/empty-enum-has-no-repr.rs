// An enum without variants has no integer representation.
//@ edition: 2021

#[repr(u16)]
//~^ ERROR unsupported representation for zero-variant enum
enum Never {}

fn main() {}
