// `#![crate_name]` must agree with `--crate-name`.
//@ compile-flags: --crate-name given

#![crate_name = "written"] //~ ERROR `--crate-name` and `#[crate_name]` are required to match,

fn main() {}
