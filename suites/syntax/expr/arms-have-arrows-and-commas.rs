// A match arm has `=>`, and a comma unless its body is a block.

fn size(n: u8) -> u8 {
    match n {
        0 -> 1, //~ ERROR expected one of `...`, `..=`, `..`, `=>`, `if`, or `|`, found `->`
        1 => 2 //~ ERROR expected `,` following `match` arm
        _ => 3,
    }
}
fn main() {}
