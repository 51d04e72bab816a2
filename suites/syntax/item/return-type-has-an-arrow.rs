// A return type follows `->`.

fn one(): u8 { 1 } //~ ERROR return types are denoted using `->`
fn main() {}
