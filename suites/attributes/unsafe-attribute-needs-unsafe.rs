// From the 2024 edition, an attribute that affects linking must be written `unsafe(..)`.
//@ edition: 2024

#[no_mangle] //~ ERROR unsafe attribute used without unsafe
fn bare() {}

#[unsafe(no_mangle)]
fn wrapped() {}

fn main() {}
