// The binding stands to the left of `@`.

fn check(n: u8) {
    if let 1..=9 @ _digit = n {} //~ ERROR pattern on wrong side of `@`
}
fn main() {}
