// A `const` block as an item needs the feature `const_block_items`, even under a false `cfg`.

#[cfg(false)]
const {} //~ ERROR const block items are experimental

fn main() {}
