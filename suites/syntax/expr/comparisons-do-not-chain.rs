// Comparison operators need parentheses to be combined.

fn between(a: u8, b: u8, c: u8) -> bool {
    a < b < c //~ ERROR comparison operators cannot be chained
}
fn main() {}
