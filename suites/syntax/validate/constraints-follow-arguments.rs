// Generic arguments come before constraints.

fn sum(_: impl std::ops::Add<Output = u8, u8>) {}
//~^ ERROR generic arguments must come before the first constraint
fn main() {}
