// `cfg` in `#[link]` needs the feature `link_cfg`.

#[link(name = "m", cfg(unix))] //~ ERROR link cfg is unstable
extern "C" {}

fn main() {}
