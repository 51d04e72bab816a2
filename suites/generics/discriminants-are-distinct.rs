// Each variant has a discriminant of its own.

enum Level {
//~^ ERROR discriminant value `1` assigned more than once
    Low = 1,
    Off = 0,
    On,
}

fn main() {}
