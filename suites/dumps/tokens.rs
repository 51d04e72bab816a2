// The tokens of a file are trees, whose branches are the delimiters.
//@ check-pass
//@ dump: tokens
fn main() { let _ = [1u8 << 2; 3]; }
