// A struct pattern without `..` mentions every field.
//@ edition: 2021

struct Size { width: u8, height: u8 }
fn measure(Size { width }: Size) {} //~ ERROR pattern does not mention field `height`

fn main() {}
