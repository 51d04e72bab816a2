// A built-in attribute is inert and stays; `derive` is active and is found by path.
//@ check-pass
//@ dump: attributes
use std::fmt::Debug;
#[derive(Debug, Default)]
#[repr(u8)]
enum Mode { #[default] Off }
#[rustfmt::skip]
fn main() {}
