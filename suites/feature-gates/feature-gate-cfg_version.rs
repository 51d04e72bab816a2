// `cfg(version(..))` needs the feature `cfg_version`.

#[cfg(version("1.50"))] //~ ERROR `cfg(version)` is experimental and subject to change
fn recent() {}

fn main() {}
