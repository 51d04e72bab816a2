// `#[linkage]` needs the feature `linkage`.

#[linkage = "weak"] //~ ERROR the `linkage` attribute is experimental and not portable
fn hook() {}

fn main() {}
