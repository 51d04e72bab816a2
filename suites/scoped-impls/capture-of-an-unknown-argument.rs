// Rule 1: an argument that is inferred later still has the impls of the place where it arose.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
fn need<T: Tr>(_: W<T>) {}

fn all<T: Tr>(_: Vec<T>) {}
fn fixed(_: Vec<u8>) {}

fn f() {
    let (number, mut list, mut other) = {
        use impl Tr for i32 {}
        use impl Tr for u8 {}
        (W(1), Vec::new(), Vec::new())
    };
    need(number);
    list.push(1u8);
    all(list);
    other.push(1u8);
    fixed(other); //~ ERROR mismatched types
}

fn g() {
    let early = W(1);
    {
        use impl Tr for i32 {}
        need(early); //~ ERROR is not satisfied
    }
}

fn main() {}
