// A variable that is never read is unused, unless its name starts with an underscore.
//@ check-pass

#![warn(unused_variables)]

struct Point {
    x: u8,
    y: u8,
}

fn measure(unused: u8, _ignored: u8, point: Point) -> u8 { //~ WARN unused variable: `unused`
    let Point { x, y } = point; //~ WARN unused variable: `y`
    x
}

fn main() {}
