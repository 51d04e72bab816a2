// What the entry point cannot reach is dead, the members of one item together.
//@ check-pass

#![warn(dead_code)]

#[derive(Clone, Debug)]
struct Point {
    read: u8,
    written: u8,
}

impl Point {
    fn first(&self) {} //~ WARN methods `first` and `second` are never used
    fn second(&self) {}
}

enum Mode {
    Built,
    Matched, //~ WARN variant `Matched` is never constructed
}

struct Never; //~ WARN struct `Never` is never constructed

fn only_called_by_dead() {} //~ WARN function `only_called_by_dead` is never used

fn dead() { //~ WARN function `dead` is never used
    only_called_by_dead();
}

fn main() {
    let mut point = Point { read: 1, written: 2 };
    point.written = point.read;
    if let Mode::Matched = Mode::Built {}
}
