//@ check-pass
// A pointer to a C function is checked wherever its type is written.

#![allow(dead_code)]

struct Hooks { on_text: Option<extern "C" fn(&str)>, on_byte: extern "C" fn(u8) }
//~^ WARN `extern` fn uses type `str`, which is not FFI-safe
type Pair = extern "C" fn((u8, u8));
//~^ WARN `extern` fn uses type `(u8, u8)`, which is not FFI-safe
fn install(_: extern "C" fn(char), _: fn(char)) {}
//~^ WARN `extern` fn uses type `char`, which is not FFI-safe

fn main() {}
