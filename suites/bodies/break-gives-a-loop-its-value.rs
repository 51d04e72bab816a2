// A `loop` has the type of its `break`s, and only a `loop` can have one.
//@ edition: 2021

fn main() {
    let _: u8 = loop { break "done" }; //~ ERROR mismatched types
    while true { break 1 }
    //~^ WARN denote infinite loops with `loop { ... }`
    //~| ERROR `break` with value from a `while` loop
}
