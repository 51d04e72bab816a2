// A pattern that holds `!` binds no variable.
//@ edition: 2021

#![feature(never_patterns)]
#![allow(incomplete_features)]
enum Void {}
fn split(pair: Option<(u8, Void)>) { match pair { None => {} Some((count, !)), } }
//~^ ERROR never patterns cannot contain variable bindings

fn main() {}
