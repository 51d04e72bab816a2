// Only the `Fn` traits take their arguments in parentheses.
//@ edition: 2021

struct W<T>(T);
fn f(_: W(u8)) {}
//~^ ERROR parenthesized type parameters may only be used with a `Fn` trait

fn main() {}
