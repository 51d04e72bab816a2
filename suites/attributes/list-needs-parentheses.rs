// The arguments of a built-in attribute go in parentheses.

#[inline[always]] //~ ERROR wrong meta list delimiters
fn small() {}

fn main() {}
