// A value that is overwritten before anything reads it is unused.
//@ check-pass

#![warn(unused_assignments)]

fn last(mut start: u8) -> u8 { //~ WARN value passed to `start` is never read
    start = 1;
    let mut total = 0;
    for step in start..4 {
        total += step;
    }
    total
}

fn main() {}
