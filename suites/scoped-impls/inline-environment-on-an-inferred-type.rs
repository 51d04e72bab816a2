// Rule 6: the type of an inline environment may be left to inference.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
fn need<T: Tr>(_: W<T>) {}

mod m {
    pub use impl crate::Tr for u8 {}
}

fn f(n: u8, c: char) {
    need(W::<_ as Tr in m>(n));
    let _ = W::<_ as Tr in m>(c); //~ ERROR uncovered import
}

fn main() {}
