// With lazy normalization a region constraint keeps only its span, so each failure is worded as a plain bound.
//@ edition: 2021
//@ compile-flags: -Znext-solver

trait Holder {
    type Held;
}

impl<'a, T> Holder for (&'a u8, T) {
    type Held = &'a [T];
    //~^ ERROR the parameter type `T` may not live long enough
}

trait Swap {
    fn swap(pair: Self);
}

struct Pair<'a, 'b>(fn(&'a u8) -> &'a u8, fn(&'b u8) -> &'b u8);

impl<'a, 'b> Swap for Pair<'a, 'b> {
    fn swap(_: Pair<'b, 'a>) {}
    //~^ ERROR lifetime bound not satisfied
    //~| ERROR lifetime bound not satisfied
}

fn main() {}
