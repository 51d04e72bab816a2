// `#[rustc_align]` needs the feature `fn_align`.

#[rustc_align(16)] //~ ERROR the `#[rustc_align]` attribute is an experimental feature
fn aligned() {}

fn main() {}
