// A lifetime in an `impl Trait` argument must be named.

fn first(_: impl Iterator<Item = &u8>) {}
//~^ ERROR anonymous lifetimes in `impl Trait` are unstable

fn main() {}
