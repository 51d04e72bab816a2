// A `const` impl needs the feature `const_trait_impl`, even under a false `cfg`.

#[cfg(false)]
impl const Default for Unit {} //~ ERROR const trait impls are experimental

fn main() {}
