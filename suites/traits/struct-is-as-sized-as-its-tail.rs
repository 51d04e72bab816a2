// A struct whose last field is unsized is unsized.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

struct Text {
    length: u8,
    bytes: [u8],
}

fn sized<T>() {}

fn main() {
    sized::<Text>();
    //~^ ERROR the size for values of type `[u8]` cannot be known at compilation time
}
