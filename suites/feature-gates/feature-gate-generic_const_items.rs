// A generic constant needs the feature `generic_const_items`, even under a false `cfg`.

#[cfg(false)]
const NONE<T>: Option<T> = None; //~ ERROR generic const items are experimental

fn main() {}
