// `...` is no part of another type.
//@ edition: 2021

fn log(_: &...) {}
//~^ ERROR C-variadic type `...` may not be nested inside another type

fn main() {}
