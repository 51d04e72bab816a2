// An attribute that is safe may not be written `unsafe(..)`.

#[unsafe(inline)] //~ ERROR `inline` is not an unsafe attribute
fn small() {}

fn main() {}
