// A generic expression may be used only where it is known to have a value.

#![feature(generic_const_exprs)]
#![allow(incomplete_features, dead_code)]

struct Flag<const B: bool>;

struct Buffer<const N: usize>([u8; N - 1]);
//~^ ERROR unconstrained generic constant

fn local<const N: usize>() {
    let _: Flag<{ N > 1 }>;
    //~^ ERROR unconstrained generic constant
}

fn main() {}
