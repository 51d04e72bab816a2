// `#[coverage]` needs the feature `coverage_attribute`.

#[coverage(off)] //~ ERROR the `#[coverage]` attribute is an experimental feature
fn quiet() {}

fn main() {}
