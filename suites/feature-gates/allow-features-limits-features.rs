// `-Zallow-features` refuses every unstable feature that it does not list.
//@ compile-flags: -Zallow-features=never_type

#![feature(never_type)]
#![feature(box_patterns)] //~ ERROR the feature `box_patterns` is not in the list of allowed

fn main() {}
