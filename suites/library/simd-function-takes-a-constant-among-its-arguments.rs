// An argument at a position that the function marks is its const argument, and so must be a constant.
use std::arch::x86_64::{__m128i, _mm_slli_si128};

const BYTES: i32 = 2;

unsafe fn shifted<const N: i32>(value: __m128i, bytes: i32) {
    _mm_slli_si128(value, 1);
    _mm_slli_si128(value, BYTES + 1);
    _mm_slli_si128(value, N);
    _mm_slli_si128::<1>(value);
    _mm_slli_si128(value, bytes); //~ ERROR attempt to use a non-constant value in a constant
}

fn main() {}
