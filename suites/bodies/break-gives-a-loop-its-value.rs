// A `loop` has the type of its `break`s, and only a `loop` can have one.
//@ edition: 2021

fn main() {
    let _: u8 = loop { break "done" }; //~ ERROR mismatched types
    for _ in 0..1 { break 1 } //~ ERROR `break` with value from a `for` loop
}
