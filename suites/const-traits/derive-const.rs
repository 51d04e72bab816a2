// `derive_const` writes a const impl with `[const]` bounds.
#![feature(const_trait_impl, const_cmp, derive_const)]

#[derive_const(PartialEq)]
struct Pair<T>(T, u8);
#[derive(PartialEq)]
struct Late;

const fn fine(a: &Pair<u8>) -> bool { *a == *a }
const fn unmet(a: &Pair<Late>) -> bool { *a == *a } //~ ERROR `Late: [const] PartialEq` is not satisfied

fn main() {}
