//! With `missing_docs`, all that is exported needs documentation.
//@ check-pass

#![crate_type = "lib"]
#![warn(missing_docs)]

/// Documented.
pub struct Point {
    pub x: u8, //~ WARN missing documentation for a struct field
    y: u8,
}

#[doc(hidden)]
pub fn hidden() {}
