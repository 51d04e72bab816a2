// Whatever follows an expression of type `!` is unreachable.
//@ edition: 2021

#![deny(unreachable_code)]

fn main() {
    return;
    let _ = 1; //~ ERROR unreachable statement
}
