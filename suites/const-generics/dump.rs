// The dumps show the parameters of a constant, the clauses that expressions add, and bounds on constants.
//@ check-pass
//@ revisions: generics predicates env
//@[generics] dump: generics
//@[predicates] dump: predicates
//@[env] dump: param-env

#![feature(adt_const_params, generic_const_exprs, generic_const_items, min_generic_const_args)]
#![allow(incomplete_features, dead_code)]

trait Len {
    type const N: usize;
}

const NONE<T: Copy>: Option<T> = None;

fn grow<const M: usize, const PAIR: [u8; 2], T: Len<N = 1>>(_: [u8; const { M + 1 }]) {}

fn main() {}
