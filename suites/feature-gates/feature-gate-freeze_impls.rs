// Implementing `Freeze` needs the feature `freeze_impls`.

#![feature(freeze)]

struct Still;

unsafe impl std::marker::Freeze for Still {}
//~^ ERROR explicit impls for the `Freeze` trait are not permitted

fn main() {}
