// Rule 6: `in ::` restores the global impl.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

trait Unit { type Of; }
impl Unit for u8 { type Of = bool; }
mod m { pub use impl crate::Unit for u8 { type Of = char; } } //~ WARN global trait implementation

fn f() {
    use m::{impl Unit for u8};
    let _: <u8 as Unit>::Of = 'c';
    let _: <u8 as Unit in ::>::Of = true;
}

fn main() {}
