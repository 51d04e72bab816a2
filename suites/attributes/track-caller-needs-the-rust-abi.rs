// `#[track_caller]` is for the Rust calling convention.
//@ edition: 2021

#[track_caller]
//~^ ERROR `#[track_caller]` requires Rust ABI
extern "C" fn f() {}

fn main() {}
