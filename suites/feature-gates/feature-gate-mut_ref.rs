// A `mut ref` binding needs the feature `mut_ref`, even under a false `cfg`.

#[cfg(false)]
fn bind() {
    let mut ref value = 1; //~ ERROR mutable by-reference bindings are experimental
}

fn main() {}
