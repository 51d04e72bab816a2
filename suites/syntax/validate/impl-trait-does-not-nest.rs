// `impl Trait` is no argument of another, though it may be a constraint's value.

fn nested(_: impl Into<impl Copy>) {} //~ ERROR nested `impl Trait` is not allowed
fn constrained(_: impl Iterator<Item = impl Copy>) {}
fn main() {}
