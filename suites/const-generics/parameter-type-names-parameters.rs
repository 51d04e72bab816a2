// An anonymous constant needs its type to be known, and free of parameters.

#![feature(adt_const_params, unsized_const_params, generic_const_parameter_types)]
#![allow(incomplete_features, dead_code)]

fn take<const N: usize, const A: [u8; N]>() {}

fn pass<const M: usize, const B: [u8; M]>() {
    take::<M, B>();
    take::<2, { [1, 2] }>();
    take::<M, { [] }>();
    //~^ ERROR anonymous constants referencing generics
    take::<_, { [1] }>();
    //~^ ERROR anonymous constants with inferred types
}

fn main() {}
