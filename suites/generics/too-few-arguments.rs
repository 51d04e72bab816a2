// A type needs an argument for each parameter without a default.

struct Pair<A, B>(A, B);

fn none(_: Pair) {}
//~^ ERROR missing generics for struct `Pair`
fn one(_: Pair<u8>) {}
//~^ ERROR struct takes 2 generic arguments but 1 generic argument was supplied

fn main() {}
