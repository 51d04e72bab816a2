// `mut` is needed only where the variable, or what it owns, changes.
//@ check-pass

#![warn(unused_mut)]

fn change(mut target: &mut u8) { //~ WARN variable does not need to be mutable
    let mut grown = Vec::new();
    grown.push(1);
    let mut fixed = 1; //~ WARN variable does not need to be mutable
    *target = fixed;
}

fn main() {}
