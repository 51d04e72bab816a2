// Rule 25: a bound with neither `Self` nor parameters is an assertion where it is written.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
mod m {
    use impl crate::Tr for u8 {}
    pub(super) fn asserted() where u8: crate::Tr {}
}

fn f() { m::asserted() }
fn refuted() where u8: Tr {} //~ ERROR `u8: Tr` is not satisfied

fn main() {}
