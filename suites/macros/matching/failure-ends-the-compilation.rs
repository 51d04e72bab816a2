// After a call that matches no rule, names are not resolved: the macro might have defined them.

macro_rules! define {
    ($name:ident) => { struct $name; };
}

define!(1); //~ ERROR no rules expected `1`

fn main() { Missing; }
