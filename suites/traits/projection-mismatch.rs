// An associated type that is not what a bound says is E0271, and its definition is shown.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Source {
    type Item;
}
struct Bytes;
impl Source for Bytes {
    type Item = u8;
}

fn chars<S: Source<Item = char>>(_: S) {}

fn main() {
    chars(Bytes);
    //[current]~^ ERROR type mismatch resolving `<Bytes as Source>::Item == char`
    //[next]~^^ ERROR type mismatch resolving `u8 == char`
}
