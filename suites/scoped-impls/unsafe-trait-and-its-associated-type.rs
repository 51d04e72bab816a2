// Nor can it vouch for a scoped impl on its associated type.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
unsafe trait Source { type Item; }
unsafe impl Source for u8 { type Item = bool; }
use impl Tr for bool {}

fn both<T: Source<Item = U>, U: Tr>(_: T) {}

fn f(n: u8) {
    both(n); //~ ERROR potentially unsound combination of implementations
}

fn main() {}
