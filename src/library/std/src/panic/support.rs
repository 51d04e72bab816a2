// What `panic!` expands to in each edition.

#[doc(hidden)]
pub use core::panic::panic_2021;

#[doc(hidden)]
#[allow_internal_unstable(panic_internals, const_format_args)]
#[rustc_diagnostic_item = "std_panic_2015_macro"]
#[rustc_macro_transparency = "semiopaque"]
pub macro panic_2015 {
    () => ({ $crate::rt::begin_panic("explicit panic") }),
    ($msg:expr $(,)?) => ({ $crate::rt::begin_panic($msg); }),
    ("{}", $arg:expr $(,)?) => ({ $crate::rt::panic_display(&$arg); }),
    ($fmt:expr, $($arg:tt)+) => ({ $crate::rt::panic_fmt($crate::const_format_args!($fmt, $($arg)+)); }),
}
