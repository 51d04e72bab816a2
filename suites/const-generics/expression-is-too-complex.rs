// Only operators, casts and calls make an abstract constant.

#![feature(generic_const_exprs)]
#![allow(incomplete_features, dead_code)]

fn branch<const N: usize>(_: [u8; if N > 0 { 1 } else { 2 }]) {}
//~^ ERROR overly complex generic constant

fn index<const N: usize>(_: [u8; 1 + [N][0]]) {}
//~^ ERROR overly complex generic constant

fn concrete<const N: usize>(_: [u8; if true { 1 } else { 2 }]) {}

fn main() {}
