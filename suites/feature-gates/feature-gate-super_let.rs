// `super let` needs the feature `super_let`, even under a false `cfg`.

#[cfg(false)]
fn extend() {
    super let value = 1; //~ ERROR `super let` is experimental
}

fn main() {}
