// A feature may be enabled only once.

#![feature(never_type)]
#![feature(never_type)] //~ ERROR the feature `never_type` has already been enabled

fn main() {}
