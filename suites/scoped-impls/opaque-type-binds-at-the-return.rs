// Rule 27: a returned `impl Trait` binds where it is returned.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
fn need<T: Tr>(_: T) {}

fn make(n: u8) -> impl Tr {
    use impl Tr for u8 {}
    n
}

fn f() { need(make(0)) }

fn main() {}
