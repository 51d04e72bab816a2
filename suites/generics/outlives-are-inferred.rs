// Outlives bounds are inferred through the fields of other types.

#![feature(rustc_attrs)]

struct Inner<'a, T>(&'a T);

#[rustc_outlives]
struct Outer<'a, 'b, U>(Inner<'a, &'b U>);
//~^ ERROR rustc_outlives

fn main() {}
