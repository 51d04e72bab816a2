// The `meta_variable_misuse` lint finds mistakes in a rule before it is used.
#![deny(meta_variable_misuse)]

macro_rules! sloppy {
    ($($a:tt)*) => { $($a)+ $b };
    //~^ ERROR different Kleene operator
    //~| ERROR unknown macro variable `b`
}

fn main() {}
