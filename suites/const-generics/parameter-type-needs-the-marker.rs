// The type of a const parameter must implement `ConstParamTy_`.

#![feature(adt_const_params)]
#![allow(incomplete_features, dead_code)]

#[derive(PartialEq, Eq)]
struct Plain;

fn plain<const P: Plain>() {}
//~^ ERROR `Plain` must implement `ConstParamTy`
fn floats<const F: [f32; 2]>() {}
//~^ ERROR can't be used as a const parameter type
fn text<const S: &'static str>() {}
//~^ ERROR use of unstable library feature

fn main() {}
