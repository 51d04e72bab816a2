// What looks like a definition without its keyword is named as one.

pub Leaf { size: u8 } //~ ERROR missing `struct` for struct definition
fn main() {}
