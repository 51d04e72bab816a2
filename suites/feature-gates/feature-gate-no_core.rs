// `#![no_core]` needs the feature `no_core`.

#![crate_type = "lib"]
#![no_core] //~ ERROR the `#[no_core]` attribute is an experimental feature
