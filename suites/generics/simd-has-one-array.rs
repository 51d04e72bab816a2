// A SIMD type is one array of scalars.

#![feature(repr_simd)]

#[repr(simd)]
struct Lanes([f32; 4]);

#[repr(simd)]
struct Scalar(f32);
//~^ ERROR SIMD vector's only field must be an array

fn main() {}
