// An enabled feature allows what it gates.
//@ check-pass

#![feature(never_type, negative_impls, auto_traits)]

auto trait Plain {}
struct Fancy(Option<!>);
impl !Plain for Fancy {}

fn main() {}
