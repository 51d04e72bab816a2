// A `let` may be chained only from edition 2024 on.
//@ edition: 2021

fn check(value: Option<u8>) {
    if let Some(size) = value && size > 1 {} //~ ERROR let chains are only allowed in Rust 2024 or later
}
fn main() {}
