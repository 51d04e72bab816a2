// A captured expression that is passed on matches no literal token.

macro_rules! only_one {
    (1) => {};
}
macro_rules! forward {
    ($e:expr) => { only_one!($e); }; //~ ERROR no rules expected `expr` metavariable
}

forward!(1);

fn main() {}
