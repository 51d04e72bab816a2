// Enabling an incomplete feature draws `incomplete_features`.
//@ check-pass

#![feature(non_lifetime_binders)] //~ WARN the feature `non_lifetime_binders` is incomplete and may

fn main() {}
