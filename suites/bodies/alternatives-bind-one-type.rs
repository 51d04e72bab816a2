// A variable has the same type in each alternative of a pattern.
//@ edition: 2021

fn either(value: Result<u8, char>) {
    match value {
        Ok(inner) | Err(inner) => {} //~ ERROR mismatched types
    }
}

fn main() {}
