// The first rule that matches is used, even if a later one fits better.
//@ check-pass

macro_rules! pick {
    ($any:tt) => { 1u8 };
    (exact) => { "never" };
}

const PICKED: u8 = pick!(exact);

fn main() {}
