// A type may be `ConstParamTy` only if all its fields are.

#![feature(adt_const_params)]
#![allow(incomplete_features, dead_code)]

use std::marker::ConstParamTy;

#[derive(PartialEq, Eq, ConstParamTy)]
struct Boxed(Box<u8>);
//~^ ERROR cannot be implemented for this type

#[derive(PartialEq, Eq, ConstParamTy)]
struct Paired((u8, u8));
//~^ ERROR cannot be implemented for this type

fn main() {}
