// `Trait<N = 1>` must hold of the impl, and a `dyn` type must give each constant.

#![feature(min_generic_const_args)]
#![allow(incomplete_features, dead_code)]

trait Len {
    type const N: usize;
}

impl Len for u8 {
    type const N: usize = 1;
}

fn two<T: Len<N = 2>>() {}

fn object(_: &dyn Len) {}
//~^ ERROR the value of the associated constant `N` in `Len` must be specified

fn main() {
    two::<u8>();
    //~^ ERROR type mismatch resolving
}
