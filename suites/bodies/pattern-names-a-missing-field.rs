// A struct pattern names only fields that exist.
//@ edition: 2021

struct P {
    width: u8,
}

fn f(P { width: _, depth }: P) {}
//~^ ERROR struct `P` does not have a field named `depth`

fn main() {}
