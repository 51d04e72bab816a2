// A constructor may hold parameters, each of the type of its field.

#![feature(min_generic_const_args, adt_const_params)]
#![allow(incomplete_features, dead_code)]

#[derive(PartialEq, Eq, std::marker::ConstParamTy)]
struct Size {
    sides: [u8; 2],
}

fn take<const S: Size>() {}

fn pass<const W: u8, const B: bool>() {
    take::<{ Size { sides: [W, 1] } }>();
    take::<{ Size { sides: [W, B] } }>();
    //~^ ERROR the constant `B` is not of type `u8`
    take::<{ Size {} }>();
    //~^ ERROR missing field initialiser
}

fn main() {}
