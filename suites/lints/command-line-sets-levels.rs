// Flags set levels in their order, and the source overrides them.
//@ compile-flags: -D nonstandard-style -W non-snake-case

struct denied; //~ ERROR type `denied` should have an upper camel case name

#[allow(non_camel_case_types)]
struct allowed;

fn main() {}
