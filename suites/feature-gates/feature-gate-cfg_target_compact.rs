// `cfg(target(..))` needs the feature `cfg_target_compact`.

#[cfg(target(os = "linux"))] //~ ERROR compact `cfg(target(..))` is experimental and subject
fn native() {}

fn main() {}
