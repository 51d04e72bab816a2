// What `panic!` and `unreachable!` expand to in each edition.

#[doc(hidden)]
#[allow_internal_unstable(panic_internals, const_format_args)]
#[rustc_diagnostic_item = "core_panic_2015_macro"]
#[rustc_macro_transparency = "semiopaque"]
pub macro panic_2015 {
    () => ($crate::panicking::panic("explicit panic")),
    ($msg:literal $(,)?) => ($crate::panicking::panic($msg)),
    ($msg:expr $(,)?) => ({ $crate::panicking::panic_str_2015($msg); }),
    ("{}", $arg:expr $(,)?) => ({ $crate::panicking::panic_display(&$arg); }),
    ($fmt:expr, $($arg:tt)+) => ({ $crate::panicking::panic_fmt($crate::const_format_args!($fmt, $($arg)+)); }),
}

#[doc(hidden)]
#[allow_internal_unstable(panic_internals, const_format_args)]
#[rustc_diagnostic_item = "core_panic_2021_macro"]
#[rustc_macro_transparency = "semiopaque"]
pub macro panic_2021 {
    () => ($crate::panicking::panic("explicit panic")),
    ("{}", $arg:expr $(,)?) => ({ $crate::panicking::panic_display(&$arg); }),
    ($($t:tt)+) => ({ $crate::panicking::panic_fmt($crate::const_format_args!($($t)+)); }),
}

#[doc(hidden)]
#[allow_internal_unstable(panic_internals)]
#[rustc_diagnostic_item = "unreachable_2015_macro"]
#[rustc_macro_transparency = "semiopaque"]
pub macro unreachable_2015 {
    () => ($crate::panicking::panic("internal error: entered unreachable code")),
    ($msg:expr $(,)?) => ({ $crate::panicking::unreachable_display(&$msg); }),
    ($fmt:expr, $($arg:tt)*) => ($crate::panic!($crate::concat!("internal error: entered unreachable code: ", $fmt), $($arg)*)),
}

#[doc(hidden)]
#[allow_internal_unstable(panic_internals)]
#[rustc_macro_transparency = "semiopaque"]
pub macro unreachable_2021 {
    () => ($crate::panicking::panic("internal error: entered unreachable code")),
    ($($t:tt)+) => ($crate::panic!("internal error: entered unreachable code: {}", $crate::format_args!($($t)+))),
}
