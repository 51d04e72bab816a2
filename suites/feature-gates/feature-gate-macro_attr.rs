// An `attr` rule in `macro_rules!` needs the feature `macro_attr`.

macro_rules! marked { //~ ERROR `macro_rules!` attributes are unstable
    attr() { $item:item } => {};
}

fn main() {}
