// A type takes no more arguments than it has parameters.

struct Plain;
struct One<T>(T);

fn plain(_: Plain<u8>) {}
//~^ ERROR struct takes 0 generic arguments but 1 generic argument was supplied
fn one(_: One<u8, u16, u32>) {}
//~^ ERROR struct takes 1 generic argument but 3 generic arguments were supplied

fn main() {}
