// Rule 4: a parameter keeps its environment, and an impl for a concrete type never applies to it.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
fn need<T: Tr>(_: T) {}

fn bounded<T: Tr>(value: T) { need(value) }

fn unbounded<T>(value: T) {
    use impl Tr for u8 {}
    need(value); //~ ERROR `T: Tr` is not satisfied
}

fn main() {}
