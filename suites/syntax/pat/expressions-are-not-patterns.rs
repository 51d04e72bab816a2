// An expression in a pattern is reported with ways to move it out.

fn check(n: u8) {
    match n {
        1 + 1 => {} //~ ERROR expected a pattern, found an expression
        _ => {}
    }
}
fn main() {}
