// Nothing follows a never pattern, so the body needs no value.
//@ check-pass
#![feature(never_patterns)]
#![allow(incomplete_features, dead_code)]

enum Void {}

fn absurd<T>(!: Void) -> T {}

fn main() {}
