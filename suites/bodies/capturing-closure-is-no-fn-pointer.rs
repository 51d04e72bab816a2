// A closure that captures a variable does not coerce to a function pointer.
//@ edition: 2021

fn main() {
    let step = 1;
    let _: fn(i32) -> i32 = |n| n + step; //~ ERROR mismatched types
}
