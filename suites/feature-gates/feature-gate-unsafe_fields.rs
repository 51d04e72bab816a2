// An `unsafe` field needs the feature `unsafe_fields`, even under a false `cfg`.

#[cfg(false)]
struct Raw {
    unsafe len: usize, //~ ERROR `unsafe` fields are experimental
}

fn main() {}
