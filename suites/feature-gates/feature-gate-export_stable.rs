// `#[export_stable]` needs the feature `export_stable`.

#[export_stable] //~ ERROR the `#[export_stable]` attribute is an experimental feature
pub struct Shared;

fn main() {}
