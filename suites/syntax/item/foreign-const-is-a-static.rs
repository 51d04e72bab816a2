// A constant in an extern block is reported once, and read as a static.

extern "C" {
    const SIZE: u8; //~ ERROR extern items cannot be `const`
}
fn main() {}
