// A range pattern with good ends is a plain mismatch on a struct; a parameter's pattern gets the same advice as an arm's.
//@ edition: 2021

enum Level {
    Exact(u8),
    Unknown,
}

struct Point {
    x: char,
}

fn arm(point: Point) {
    match point {
        1..=9 => {}
        //~^ ERROR mismatched types
        //~| ERROR mismatched types
        _ => {}
    }
}

fn parameter(7: Level) {}
//~^ ERROR mismatched types

fn main() {}
