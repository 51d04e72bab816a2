// Calling an `async fn` gives a future, not its output.
//@ edition: 2021

async fn load() -> u8 { 1 }
async fn total() -> u8 {
    load() //~ ERROR mismatched types
}

fn main() {}
