// `while true`, doubled semicolons and double negation each have a better spelling.
//@ check-pass

#![warn(redundant_semicolons)]

fn spin(n: i8) {
    let _ = --n;;
    //~^ WARN unnecessary trailing semicolon
    //~| WARN use of a double negation
    while true {} //~ WARN denote infinite loops with `loop { ... }`
}

fn main() {}
