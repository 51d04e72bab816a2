// A macro in a pattern's place is only a pattern, so its arm still needs a body.

macro_rules! anything {
    () => { _ };
}

fn main() {
    match 1 {
        anything!(), //~ ERROR `match` arm with no body
    }
}
