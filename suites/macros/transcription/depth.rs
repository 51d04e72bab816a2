// A metavariable is used at the depth at which it was matched.

macro_rules! shallow {
    ($($a:ident)*) => { struct $a; }; //~ ERROR variable `a` is still repeating at this depth
}
macro_rules! deep {
    ($a:ident) => { $(struct $a;)* }; //~ ERROR attempted to repeat an expression
}

shallow!(A);
deep!(B);

fn main() {}
