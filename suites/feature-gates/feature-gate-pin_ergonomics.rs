// `&pin mut` needs the feature `pin_ergonomics`, even under a false `cfg`.

#[cfg(false)]
fn poll(_: &pin mut u8) {} //~ ERROR pinned reference syntax is experimental

fn main() {}
