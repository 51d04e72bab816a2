// A recursion limit that is no number stops the compilation.

#![recursion_limit = "deep"] //~ ERROR `limit` must be a non-negative integer

fn main() {}
