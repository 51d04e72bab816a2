// A `const` closure needs the feature `const_closures`, even under a false `cfg`.

#[cfg(false)]
fn make() {
    let _ = const || 1; //~ ERROR const closures are experimental
}

fn main() {}
