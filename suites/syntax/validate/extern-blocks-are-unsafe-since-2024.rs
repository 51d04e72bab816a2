// From edition 2024 on, an extern block is `unsafe`.
//@ edition: 2024

extern "C" {} //~ ERROR extern blocks must be unsafe
fn main() {}
