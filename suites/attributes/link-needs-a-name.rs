// `#[link]` needs a name that is not empty, and a known kind.

#[link(kind = "static")] //~ ERROR `#[link]` attribute requires a `name = "string"` argument
extern "C" {}

#[link(name = "")] //~ ERROR link name must not be empty
extern "C" {}

#[link(name = "m", kind = "magic")] //~ ERROR malformed `link` attribute input
extern "C" {}

fn main() {}
