// Only a trait bound can constrain associated items.

struct One<T>(T);

fn bound(_: One<u8, Item = u8>) {}
//~^ ERROR associated item constraints are not allowed here

fn main() {}
