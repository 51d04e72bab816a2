// A repetition must consume a token in each round.

macro_rules! stuck {
    ($($(a)?)*) => {}; //~ ERROR repetition matches empty token tree
}

fn main() {}
