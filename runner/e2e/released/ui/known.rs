//@ revisions: good bad
//@[good] check-pass
fn main() {}
