// A function whose body ends in a statement returns `()`.
//@ edition: 2021

fn double(n: u8) -> u8 { //~ ERROR mismatched types
    n * 2;
}

fn main() {}
