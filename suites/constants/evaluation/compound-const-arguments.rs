// A constant in a type is compared by its value tree.
//@ edition: 2021
#![allow(unused)]
#![feature(adt_const_params, unsized_const_params)]
#![allow(incomplete_features)]

#[derive(PartialEq, Eq, std::marker::ConstParamTy)]
enum Mode { Off, On(u8, bool) }
struct Switch<const M: Mode>;
struct Named<const NAME: &'static str>;
impl<const NAME: &'static str> Named<NAME> { const LENGTH: usize = NAME.len(); }

const SAME: Switch<{ Mode::On(1 + 1, true) }> = Switch::<{ Mode::On(2, true) }>;
const OTHER: Switch<{ Mode::On(1, true) }> = Switch::<{ Mode::Off }>;
//~^ ERROR mismatched types
const TEXT: Named<"a"> = Named::<"b">;
//~^ ERROR mismatched types
const READ: [u8; Named::<"abc">::LENGTH] = [0; 3];

fn main() {}
