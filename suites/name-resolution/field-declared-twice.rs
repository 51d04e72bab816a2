// A struct declares each field once.
//@ edition: 2021

struct P {
    x: u8,
    x: u16,
    //~^ ERROR field `x` is already declared
}

fn main() {}
