// Only an associated function has a `self` parameter.

fn free(&self) {} //~ ERROR `self` parameter is only allowed in associated functions
fn main() {}
