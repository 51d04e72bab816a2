// `#[sanitize]` needs the feature `sanitize`.

#[sanitize(address = "off")] //~ ERROR the `#[sanitize]` attribute is an experimental feature
fn unchecked() {}

fn main() {}
