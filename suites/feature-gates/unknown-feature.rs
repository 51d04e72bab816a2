// A name that no language or library feature has is an error.

#![feature(time_travel)] //~ ERROR unknown feature `time_travel`

fn main() {}
