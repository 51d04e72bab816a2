// A captured expression stays one operand, whatever its operators.
//@ check-pass

macro_rules! length {
    ($e:expr) => { $e.len() };
}

fn main() { let _: usize = length!(String::new() + "a"); }
