// `..` ends a struct pattern.

struct Leaf { size: u8, count: u8 }
fn size(Leaf { .., size }: Leaf) -> u8 { size } //~ ERROR expected `}`, found `,`
fn main() {}
