// A macro that ends a block is an expression, so a semicolon at its end is linted.

macro_rules! statement {
    () => { (); }; //~ ERROR trailing semicolon in macro used in expression position
    //~^ WARN previously accepted
}

fn main() { statement!() }
