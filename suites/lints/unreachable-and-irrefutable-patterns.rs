// An arm that no value reaches, and an `if let` that cannot fail, are warnings.
//@ check-pass

#![warn(unreachable_patterns)]

fn classify(n: u8) {
    match n {
        0..=9 => {}
        5 => {} //~ WARN unreachable pattern
        _ => {}
    }
    if let (_first, _) = (n, n) {} //~ WARN irrefutable `if let` pattern
}

fn main() {}
