// An elided lifetime in an argument's `impl Trait` is gated, except in an `async fn`.
//@ edition: 2021

fn count(_: impl Iterator<Item = &u8>) {}
//~^ ERROR anonymous lifetimes in `impl Trait` are unstable
async fn later(_: impl Iterator<Item = &u8>) {}

fn main() {}
