// A colon in a `use<..>` list is a syntax error, and ends the parse.
//@ edition: 2021

fn captures<T>() -> impl Sized + use<T: Copy> {}
//~^ ERROR expected one of `,` or `>`, found `:`

fn main() {}
