// An empty list of lints or hints is a warning.
//@ check-pass

#[allow()] //~ WARN unused attribute
#[repr()] //~ WARN unused attribute
struct Point;

fn main() {}
