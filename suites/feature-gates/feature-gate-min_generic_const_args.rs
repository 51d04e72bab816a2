// Binding an associated constant needs the feature `min_generic_const_args`, even under a false `cfg`.

#[cfg(false)]
fn narrow<T: Lanes<WIDTH = 8>>() {} //~ ERROR associated const equality is incomplete

fn main() {}
