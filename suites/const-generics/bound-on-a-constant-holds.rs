// `Trait<N = 1>` holds by an impl or by an assumption, in both solvers.
//@ check-pass
//@ revisions: old next
//@[next] compile-flags: -Znext-solver

#![feature(min_generic_const_args)]
#![allow(incomplete_features, dead_code)]

trait Len {
    type const N: usize;
}

impl<const M: usize> Len for [u8; M] {
    type const N: usize = M;
}

fn of<const M: usize, T: Len<N = { M }>>() -> [u8; M] {
    [0; M]
}

fn assumed<T: Len<N = 2>>() {
    let [_, _] = of::<2, T>();
}

fn main() {
    assumed::<[u8; 2]>();
}
