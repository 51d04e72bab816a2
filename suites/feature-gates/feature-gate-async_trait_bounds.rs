// An `async` bound needs the feature `async_trait_bounds`, even under a false `cfg`.
//@ edition: 2021

#[cfg(false)]
fn run(_: impl async Fn()) {} //~ ERROR `async` trait bounds are unstable

fn main() {}
