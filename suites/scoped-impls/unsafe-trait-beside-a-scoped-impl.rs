// The global impl of an unsafe trait cannot vouch for a scoped impl on its type.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
unsafe trait Trusted {}
unsafe impl Trusted for u8 {}
use impl Tr for u8 {}

fn both<T: Tr + Trusted>(_: T) {}
fn trusted<T: Trusted>(_: T) {}
fn sendable<T: Tr + Send>(_: T) {}

fn f(n: u8) {
    trusted(n);
    sendable(n);
    both(n); //~ ERROR potentially unsound combination of implementations
}

fn main() {}
