// `derive` is a macro of the library, so a path or an import finds it.
//@ check-pass
//@ edition: 2021

use std::prelude::v1::derive as make;

#[make(Clone)]
struct A;

#[core::prelude::v1::derive(Clone)]
struct B;

fn main() {
    let _ = (A.clone(), B.clone());
}
