// A `gen` block needs the feature `gen_blocks`, even under a false `cfg`.
//@ edition: 2024

#[cfg(false)]
fn numbers() {
    gen {}; //~ ERROR gen blocks are experimental
}

fn main() {}
