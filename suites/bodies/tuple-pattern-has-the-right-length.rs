// Tuple struct and array patterns have as many parts as their type.
//@ edition: 2021

struct Pair(u8, u8);
fn split(pair: Pair, bytes: [u8; 2]) {
    let Pair(_) = pair; //~ ERROR this pattern has 1 field, but the corresponding tuple struct has 2 fields
    let [_, _, _] = bytes; //~ ERROR pattern requires 3 elements but array has 2
}

fn main() {}
