// Some features are refused without the one that they build on.

#![allow(incomplete_features)]
#![feature(unsized_const_params)] //~ ERROR `unsized_const_params` requires `adt_const_params`

fn main() {}
