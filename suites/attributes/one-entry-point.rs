// Only one function is the entry point.
//@ edition: 2021

#![feature(rustc_attrs)]
#[rustc_main]
fn first() {}
#[rustc_main]
fn second() {}
//~^ ERROR multiple functions with a `#[rustc_main]` attribute

fn main() {}
