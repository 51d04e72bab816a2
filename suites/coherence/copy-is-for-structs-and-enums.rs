// `Copy` is implemented only for a struct, enum or union.
//@ edition: 2021

struct S;
impl Copy for &'static mut S {}
//~^ ERROR the trait `Copy` cannot be implemented for this type

fn main() {}
