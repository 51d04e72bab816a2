// A `type const` cannot stand for itself.

#![feature(min_generic_const_args)]
#![allow(incomplete_features, dead_code)]

type const LOOP: usize = LOOP;
//~^ ERROR overflow normalizing the unevaluated constant

fn main() {}
