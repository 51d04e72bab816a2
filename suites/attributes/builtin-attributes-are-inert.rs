// Built-in attributes leave their item as it is, and need no import.
//@ check-pass

#![no_implicit_prelude]

#[inline]
#[cold]
#[must_use = "it is the answer"]
fn answer() -> u8 {
    42
}

#[repr(u8)]
#[non_exhaustive]
enum Mode {
    On,
}

fn main() {}
