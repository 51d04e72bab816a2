// Rules 3 and 4: a blanket impl in the body reaches a parameter, but not one that the signature has fixed.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
fn need<T: Tr>(_: W<T>) {}

fn f<T>(value: T, fixed: W<T>) {
    use impl<U> Tr for U {}
    need(W(value));
    need(fixed); //~ ERROR `T: Tr` is not satisfied
}

fn main() {}
