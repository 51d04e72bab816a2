// The two exemptions take a `bool`, and each has its own targets.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

#[asserts_non_supertrait_impls] //~ ERROR malformed
unsafe trait Raw {}

#[assumes_unique_impls(false)] //~ ERROR can only be applied to functions and impl blocks
struct Plain;

fn main() {}
