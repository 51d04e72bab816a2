// A reference may be the type of a const parameter only with a feature of its own.

#![feature(adt_const_params)]

struct Named<const NAME: &'static str>;
//~^ ERROR use of unstable library feature `unsized_const_params`

fn main() {}
