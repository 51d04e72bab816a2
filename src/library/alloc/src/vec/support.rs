// What `vec!` calls.

use super::Vec;

#[doc(hidden)]
#[rustc_diagnostic_item = "vec_from_elem"]
pub fn from_elem<T: Clone>(elem: T, n: usize) -> Vec<T>;

#[doc(hidden)]
pub fn from_array<T, const N: usize>(elems: [T; N]) -> Vec<T>;
