// A range pattern must hold at least one value.

fn classify(n: u8) {
    match n {
        9..=1 => {} //~ ERROR lower bound for range pattern must be less than or equal
        5..5 => {} //~ ERROR lower bound for range pattern must be less than upper bound
        _ => {}
    }
}

fn main() {}
