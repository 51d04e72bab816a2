// `#![needs_panic_runtime]` needs the feature `needs_panic_runtime`.

#![needs_panic_runtime] //~ ERROR the `#[needs_panic_runtime]` attribute is an experimental

fn main() {}
