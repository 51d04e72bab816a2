// A program with errors still shows what could be worked out.
//@ dump: param-env
fn broken<T: Copy>(_: Missing) {} //~ ERROR cannot find type `Missing`
fn whole<T: Eq>(_: T) -> u8 { "no" } //~ ERROR mismatched types
fn main() {}
