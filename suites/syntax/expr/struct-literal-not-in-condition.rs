// A struct literal in a condition needs parentheses.

#[derive(PartialEq)]
struct Leaf { size: u8 }
fn check(leaf: Leaf) {
    if leaf == Leaf { size: 1 } {} //~ ERROR struct literals are not allowed here
}
fn main() {}
