// A crate that stands in for core may declare `const_eval_select`, and marked methods on a primitive.
//@ check-pass
#![allow(internal_features, dead_code)]
#![feature(const_trait_impl, intrinsics, rustc_attrs, unboxed_closures, tuple_trait)]

#[rustc_intrinsic]
const fn const_eval_select<A: std::marker::Tuple, F, G, R>(arg: A, early: F, late: G) -> R
where
    F: const FnOnce<A, Output = R>,
    G: FnOnce<A, Output = R>;

impl u8 {
    #[rustc_allow_incoherent_impl]
    const fn nothing() {}
}

fn main() {}
