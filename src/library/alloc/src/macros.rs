// The macros of `alloc`.

#[macro_export]
#[rustc_diagnostic_item = "vec_macro"]
macro_rules! vec {
    () => ($crate::vec::Vec::new());
    ($elem:expr; $n:expr) => ($crate::vec::from_elem($elem, $n));
    ($($x:expr),+ $(,)?) => ($crate::vec::from_array([$($x),+]));
}

#[macro_export]
#[rustc_diagnostic_item = "format_macro"]
#[allow_internal_unstable(hint_must_use)]
macro_rules! format {
    ($($arg:tt)*) => {
        $crate::__export::must_use({ $crate::fmt::format($crate::__export::format_args!($($arg)*)) })
    };
}
