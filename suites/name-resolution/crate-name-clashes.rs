// An `extern crate` takes its name from imports, items and other crates.
//@ edition: 2021

extern crate core as one;
extern crate core as two;
extern crate std as one;
//~^ ERROR the name `one` is defined multiple times
struct two;
//~^ ERROR the name `two` is defined multiple times
//~| WARN type `two` should have an upper camel case name
extern crate core as three;
use std::mem as three;
//~^ ERROR the name `three` is defined multiple times

fn main() {}
