// The `rust-call` ABI needs the feature `unboxed_closures`.

extern "rust-call" fn spread(_: (u8, u8)) {}
//~^ ERROR the extern "rust-call" ABI is experimental and subject

fn main() {}
