// A block at the start of a statement is not an operand.

fn three() -> u8 {
    { 1 } + 2
    //~^ ERROR leading `+` is not supported
    //~| ERROR mismatched types
}
fn main() {}
