// A struct pattern binds each field once.
//@ edition: 2021

struct P {
    x: u8,
}

fn f(P { x: _a, x: _b }: P) {}
//~^ ERROR field `x` bound multiple times in the pattern

fn main() {}
