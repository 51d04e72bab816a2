// An undecided `CoerceUnsized` bound is ambiguous as any other trait's is, and not as `Sized` is.
#![feature(coerce_unsized)]
use std::ops::CoerceUnsized;

fn widen<From: CoerceUnsized<To>, To>(_: From) {}

fn main() {
    widen(&[1u8, 2]); //~ ERROR type annotations needed
}
