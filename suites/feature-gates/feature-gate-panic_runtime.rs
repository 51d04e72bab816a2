// `#![panic_runtime]` needs the feature `panic_runtime`.

#![panic_runtime] //~ ERROR the `#[panic_runtime]` attribute is an experimental feature

fn main() {}
