// A comma is suggested where adding one makes a rule match.

macro_rules! pair {
    ($a:expr, $b:expr) => {};
}

pair!(1 2); //~ ERROR no rules expected `2`

fn main() {}
