// What the macros of `std` call.

#[doc(hidden)]
pub use core::format_args_nl;

#[doc(hidden)]
pub mod rt {
    pub use super::panicking::begin_panic;
    pub use core::panicking::{panic_display, panic_fmt};
}

#[path = "panicking.rs"]
mod panicking;
