//@ check-pass
//@ edition: 2021
//@ only-x86_64
// The intrinsics of x86-64, feature detection and the glob in `std::os::unix::io` are declared.

use std::arch::x86_64::*;
use std::os::unix::io::{AsRawFd, RawFd};
#[target_feature(enable = "avx2")]
fn f(a: __m256i) -> __m256i { _mm256_slli_epi32::<3>(_mm256_add_epi32(a, a)) }
fn main() {
    let _: RawFd = std::io::stdin().as_raw_fd();
    if is_x86_feature_detected!("avx2") && std::arch::is_x86_feature_detected!("sse4.1") {
        let a: [i32; 8] = unsafe { std::mem::transmute(f(core::arch::x86_64::_mm256_setzero_si256())) };
        println!("{a:?} {}", _MM_HINT_T0);
    }
}
