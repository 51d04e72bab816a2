// A coercion never gains mutability.
//@ edition: 2021

fn clear(_: &mut u8) {}

fn main() {
    let value = 0u8;
    clear(&value); //~ ERROR mismatched types
}
