// A forbidden lint cannot be allowed again.

#![forbid(unsafe_code)]

#[allow(unsafe_code)] //~ ERROR allow(unsafe_code) incompatible with previous forbid
fn careful() {}

fn main() {}
