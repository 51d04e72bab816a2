// A range pattern under `&` needs parentheses.

fn check(n: &u8) {
    if let &1..=9 = n {} //~ ERROR the range pattern here has ambiguous interpretation
}
fn main() {}
