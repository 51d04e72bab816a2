// A field's type is instantiated with the arguments of its struct.

struct Pair<A, B> {
    first: A,
    second: B,
}

fn second(pair: Pair<u8, bool>) -> u8 {
    pair.second
    //~^ ERROR mismatched types
}

fn main() {}
