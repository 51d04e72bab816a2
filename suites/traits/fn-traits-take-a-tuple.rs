// The argument of `Fn` is a tuple.
//@ edition: 2021

#![feature(unboxed_closures)]
fn f<F: FnOnce<char>>(_: F) {}
//~^ ERROR type parameter to bare `FnOnce` trait must be a tuple

fn main() {}
