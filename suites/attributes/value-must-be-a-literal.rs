// What follows `=` must be a literal once macros are expanded.

#[doc = concat!("a", "b")]
fn expanded() {}

#[must_use = 1 + 1] //~ ERROR attribute value must be a literal
fn computed() {}

fn main() {}
