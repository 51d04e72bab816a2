// Rule 5: a parameter's default captures where the generic is declared.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
mod m {
    pub use impl crate::Tr for u8 {}
    pub struct Holder<T = u8>(pub T);
}
fn need<T: Tr>(_: m::Holder<T>) {}

fn f(default: m::Holder, written: m::Holder<u8>) {
    need(default);
    need(written); //~ ERROR `u8: Tr` is not satisfied
}

fn main() {}
