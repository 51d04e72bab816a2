// An `extern crate` must exist.
//@ edition: 2021

extern crate absent_from_every_path;
//~^ ERROR can't find crate for `absent_from_every_path`

fn main() {}
