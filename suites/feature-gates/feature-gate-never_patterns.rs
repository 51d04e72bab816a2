// The pattern `!` needs the feature `never_patterns`, even under a false `cfg`.

#[cfg(false)]
fn absurd(!: Void) {} //~ ERROR `!` patterns are experimental

fn main() {}
