// A feature is listed when it is enabled or needed, with the places that need it.
//@ dump: features
#![feature(never_type, trait_alias)]
type Nothing = !;
auto trait Everything {} //~ ERROR auto traits are experimental
fn main() {}
