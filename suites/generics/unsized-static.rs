// The type of a static or a constant is `Sized`.
//@ edition: 2021

static TEXT: str = *"";
//~^ ERROR the size for values of type `str` cannot be known at compilation time
const BYTES: [u8] = *b"";
//~^ ERROR the size for values of type `[u8]` cannot be known at compilation time
//~| ERROR mismatched types

fn main() {}
