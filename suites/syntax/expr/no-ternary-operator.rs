// There is no `?:`.

fn pick(flag: bool) -> u8 {
    flag ? 1 : 2 //~ ERROR Rust has no ternary operator
}
fn main() {}
