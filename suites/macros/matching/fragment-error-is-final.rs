// Once a fragment has begun, a syntax error in it is reported and no later rule is tried.

macro_rules! eval {
    ($e:expr) => {};
    (1 +) => {};
}

eval!(1 +); //~ ERROR expected expression, found end of macro arguments

fn main() {}
