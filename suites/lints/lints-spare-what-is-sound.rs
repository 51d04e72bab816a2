//@ edition: 2018
//@ check-pass
//@ aux-crate: spare=spare.rs
// Neighbours of what the lints about C types, crates and preludes report.

#![deny(improper_ctypes_definitions, unused_crate_dependencies, rust_2021_prelude_collisions)]

use spare as _;

#[repr(transparent)]
pub struct Plain<T>(T);
pub type Callback = extern "C" fn() -> Plain<()>;

struct Bag<T>(T);
trait Fill { fn from_iter(_: u8) {} }
impl Fill for Bag<u8> {}
impl std::iter::FromIterator<char> for Bag<char> {
    fn from_iter<I>(_: I) -> Self { Bag(' ') }
}

fn main() {
    Bag::<u8>::from_iter(1);
}
