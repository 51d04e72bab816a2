// A crate may name its own items for the compiler's diagnostics, as the library does.
//@ check-pass
//@ dump: diagnostic-items
#![feature(rustc_attrs)]
#![no_std]
#![crate_type = "lib"]
pub mod text {
    #[rustc_diagnostic_item = "Rope"]
    pub struct Rope;
}
