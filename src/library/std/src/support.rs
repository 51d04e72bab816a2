// What the macros of `std` call.

#[doc(hidden)]
pub use core::format_args_nl;

#[doc(hidden)]
pub mod rt {
    pub use crate::panicking::begin_panic;
    pub use core::panicking::{panic_display, panic_fmt};
}

