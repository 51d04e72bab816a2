// A where clause cannot equate types.

fn bytes<I: Iterator>(_: I) where I::Item = u8 {}
//~^ ERROR equality constraints are not yet supported in `where` clauses
fn main() {}
