// A parameter's variance follows from how the fields use it.

#![feature(rustc_attrs)]

#[rustc_variance]
struct Uses<'a, A, B, C>(&'a A, &'a mut B, fn(C));
//~^ ERROR ['a: +, A: +, B: o, C: -]

#[rustc_variance]
struct Flipped<T>(fn(Uses<'static, u8, u8, T>));
//~^ ERROR [T: +]

fn main() {}
