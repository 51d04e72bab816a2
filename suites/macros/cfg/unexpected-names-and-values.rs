// `--check-cfg` lints the options that it does not list.
//@ check-pass
//@ compile-flags: --check-cfg cfg(mode,values("fast","safe"))

#[cfg(mode = "fest")] //~ WARN unexpected `cfg` condition value: `fest`
struct A;
#[cfg(mods = "fast")] //~ WARN unexpected `cfg` condition name: `mods`
struct B;

fn main() {}
