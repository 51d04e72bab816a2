// A removed feature is an error that says when and why it went.

#![feature(plugin)] //~ ERROR feature has been removed
#![feature(generators)] //~ ERROR feature has been removed

fn main() {}
