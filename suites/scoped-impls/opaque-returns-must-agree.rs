// Rule 27: all the returns of an `impl Trait` bind the same impls.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
fn make(n: u8, early: bool) -> impl Tr {
    use impl Tr for u8 {}
    if early {
        use impl Tr for u8 {}
        return n;
    }
    n //~ ERROR inconsistent implementation of opaque return type
}

fn main() {}
