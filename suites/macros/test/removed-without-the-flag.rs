// Without `--test` a test function is removed before it is checked.
//@ check-pass

#[test]
fn broken() { missing() }

fn main() {}
