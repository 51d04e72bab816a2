// A value in the tail of a function without a return type suggests one.
//@ edition: 2021

fn answer() {
    42 //~ ERROR mismatched types
}

fn main() {}
