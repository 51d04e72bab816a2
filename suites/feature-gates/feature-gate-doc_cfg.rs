// `#[doc(cfg)]` needs the feature `doc_cfg`.

#[doc(cfg(unix))] //~ ERROR `#[doc(cfg)]` is experimental
fn fork() {}

fn main() {}
