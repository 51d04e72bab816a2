// A guard inside a pattern needs the feature `guard_patterns`, even under a false `cfg`.

#[cfg(false)]
fn pick() {
    let (n if n > 0) = 1; //~ ERROR guard patterns are experimental
}

fn main() {}
