// A function without `self` cannot be called on a value.
//@ edition: 2021

struct Counter;
impl Counter {
    fn limit() -> u8 { 9 }
}

fn main() {
    Counter.limit(); //~ ERROR no method named `limit` found for struct `Counter` in the current scope
}
