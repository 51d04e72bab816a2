// A `<` after a cast starts generic arguments.

fn main() {
    let _ = 1u8 as u32 < 2; //~ ERROR `<` is interpreted as a start of generic arguments for `u32`, not a
}
