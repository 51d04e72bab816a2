// `return;` is for functions that return `()`.
//@ edition: 2021

fn f() -> char {
    return;
    //~^ ERROR `return;` in a function whose return type is not `()`
}

fn main() {}
