// A negative impl has no items, and is not `default`.
//@ edition: 2021

#![feature(negative_impls, specialization)]
//~^ WARN the feature `specialization` is incomplete and may not be safe to use and/or cause compiler crashes
trait T {
    type Out;
}

impl !T for u8 {
    type Out = u8;
    //~^ ERROR negative impls cannot have any items
}

default impl !T for u16 {}
//~^ ERROR negative impls cannot be default impls

fn main() {}
