// A SIMD type holds one array of machine scalars.
//@ edition: 2021

#![feature(repr_simd)]
#[repr(simd)]
struct Empty;
//~^ ERROR SIMD vector cannot be empty
#[repr(simd)]
struct Texts([String; 2]);
//~^ ERROR SIMD vector element type should be a primitive scalar (integer/float/pointer) type

fn main() {}
