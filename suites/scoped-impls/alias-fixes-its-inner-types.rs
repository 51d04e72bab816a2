// Rule 12: an alias fixes the environments inside it, and its own arguments capture where it is used.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
type Fixed = W<u8>;
type Open<T> = W<T>;
fn need<T: Tr>(_: W<T>) {}

mod m {
    use impl crate::Tr for u8 {}
    fn f(fixed: crate::Fixed, open: crate::Open<u8>) {
        crate::need(open);
        crate::need(fixed); //~ ERROR `u8: Tr` is not satisfied
    }
}

fn main() {}
