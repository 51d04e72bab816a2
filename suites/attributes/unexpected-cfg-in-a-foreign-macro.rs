// A condition that another crate's macro writes is checked against this crate's configuration.
//@ check-pass
//@ aux-build: conditional_macro.rs
//@ compile-flags: --check-cfg=cfg()
extern crate conditional_macro;
conditional_macro::tuned!();
//~^ WARN unexpected `cfg` condition name: `turbo`

fn main() {}
