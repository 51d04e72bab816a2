// `typeof` is reserved, and not implemented.
//@ edition: 2021

fn f() { let _: typeof(1) = 1; }
//~^ ERROR `typeof` is a reserved keyword but unimplemented

fn main() {}
