// `#[optimize]` needs the feature `optimize_attribute`.

#[optimize(size)] //~ ERROR the `#[optimize]` attribute is an experimental feature
fn small() {}

fn main() {}
