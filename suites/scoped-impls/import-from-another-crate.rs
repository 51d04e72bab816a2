// Rule 14: another crate's public impls are imported by name or by a glob, and agree with those that its types captured.
//@ only-bundled
//@ edition: 2021
//@ aux-crate: exports=exports.rs
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

use exports::{need, Tr, W};

fn by_name(n: u8) {
    use exports::open::{impl Tr for u8};
    need(W(n));
    let _: W<u8> = exports::open::make();
}

fn by_glob(n: u8) -> u8 {
    use exports::open::*;
    n.name()
}

fn inline() -> W<u8 as Tr in exports::open> { exports::open::make() }
fn plain() -> W<u8> { exports::open::make() } //~ ERROR mismatched types

mod private {
    pub use exports::closed::{impl exports::Tr for char}; //~ ERROR uncovered import
}

fn main() {}
