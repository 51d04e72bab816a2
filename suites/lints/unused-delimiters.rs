// Parentheses and braces that change nothing are unused.
//@ check-pass

#![warn(unused_parens, unused_braces)]

struct Flag {
    on: bool,
}

fn take(_: u8) {}

fn check(value: (u8)) -> u8 { //~ WARN unnecessary parentheses around type
    if (value > 1) {} //~ WARN unnecessary parentheses around `if` condition
    if (Flag { on: true }.on) {}
    take({ 1 }); //~ WARN unnecessary braces around function argument
    return (value); //~ WARN unnecessary parentheses around `return` value
}

fn main() {}
