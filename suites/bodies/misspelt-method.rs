// A missing method suggests one with a similar name.
//@ edition: 2021

struct Counter;
impl Counter {
    fn increment(&self) {}
}

fn main() {
    Counter.incremnt(); //~ ERROR no method named `incremnt` found for struct `Counter` in the current scope
}
