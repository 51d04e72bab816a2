// An `if` without `else` has the type `()`.
//@ edition: 2021

fn sign(n: i32) -> i32 {
    if n < 0 { -1 } //~ ERROR `if` may be missing an `else` clause
}

fn main() {}
