// A derived impl uses the type's lifetimes once, which is no concern of `single_use_lifetimes`.
//@ check-pass
#![forbid(single_use_lifetimes)]

#[derive(Debug)]
pub struct One<'a>(pub &'a u8);

#[derive(Debug)]
pub struct Two<'a, 'b>(pub &'a u8, pub &'b u8);

fn main() {}
