// Rule 17: an import may be narrower than the impl, and then only that part arrives.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
fn need<T: Tr>(_: T) {}
mod m { pub use impl<T> crate::Tr for Vec<T> {} }
use m::{impl<T> Tr for Vec<T> where T: Copy};

fn f(bytes: Vec<u8>, strings: Vec<String>) {
    need(bytes);
    need(strings); //~ ERROR `Vec<String>: Tr` is not satisfied
}

fn main() {}
