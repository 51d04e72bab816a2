// A `derive` rule in `macro_rules!` needs the feature `macro_derive`.

macro_rules! Marked { //~ ERROR `macro_rules!` derives are unstable
    derive() { $item:item } => {};
}

fn main() {}
