// Rule 6: an inline environment gives a parameter a blanket impl.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
fn need<T: Tr>(_: W<T>) {}

mod m {
    pub use impl<T> crate::Tr for T {}
}

fn with<T>(w: W<T as Tr in m>) { need(w) }
fn without<T>(w: W<T>) { need(w) } //~ ERROR `T: Tr` is not satisfied

fn main() {}
