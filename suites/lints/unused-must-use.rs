// A `Result`, a marked function's value and an operator's value must be used.
//@ check-pass

#![warn(unused_must_use)]

#[must_use = "it is the answer"]
fn answer() -> u8 {
    42
}

fn attempt() -> Result<(), ()> {
    Ok(())
}

fn main() {
    answer(); //~ WARN unused return value of `answer` that must be used
    attempt(); //~ WARN unused `Result` that must be used
    1 == 2; //~ WARN unused comparison that must be used
    let _ = attempt();
}
