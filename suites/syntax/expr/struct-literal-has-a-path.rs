// Fields in braces need the struct's name before them.

struct Leaf { size: u8, count: u8 }
fn leaf() -> Leaf { //~ ERROR struct literal body without path
    size: 1,
    count: 2,
}
fn main() {}
