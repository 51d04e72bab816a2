// `rustc_on_unimplemented` needs something to say.
//@ edition: 2021

#![feature(rustc_attrs)]
#[rustc_on_unimplemented(on(_Self = "u8"))]
//~^ ERROR this attribute must have a value
trait Quiet {}

fn main() {}
