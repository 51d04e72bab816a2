// An unsafe binder needs the feature `unsafe_binders`, even under a false `cfg`.

#[cfg(false)]
fn hold(_: unsafe<'a> &'a u8) {} //~ ERROR unsafe binder types are experimental

fn main() {}
