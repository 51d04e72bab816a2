// An item may assume that only its own crate can meet some bounds, unless it says that it does not.
//@ only-bundled
//@ edition: 2021
//@ aux-crate: closed_bounds=closed_bounds.rs
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

use closed_bounds::*;

fn f(n: u8) {
    use impl Open for u8 {}
    careful(n);
    unique(n); //~ ERROR potentially unsound combination of implementations
}

fn assumes<T: Open>(value: T) where Key: Lookup<Value = T> {
    unique(value);
}

#[assumes_unique_impls(false)]
fn forwards<T: Open>(value: T) where Key: Lookup<Value = T> {
    unique(value); //~ ERROR potentially unsound combination of implementations
}

fn main() {}
