// The matcher does not look ahead to choose between a fragment and a token.

macro_rules! list {
    ($($item:tt)* end) => {};
}

list!(a end); //~ ERROR local ambiguity

fn main() {}
