// The macros of `core`. Each expands to code that has the documented macro's type and bounds.

#[macro_export]
#[rustc_builtin_macro(core_panic)]
#[allow_internal_unstable(edition_panic)]
#[rustc_diagnostic_item = "core_panic_macro"]
macro_rules! panic { () => {}; }

#[macro_export]
#[rustc_builtin_macro(unreachable)]
#[allow_internal_unstable(edition_panic)]
#[rustc_diagnostic_item = "unreachable_macro"]
macro_rules! unreachable { () => {}; }

#[macro_export]
#[rustc_diagnostic_item = "assert_eq_macro"]
#[allow_internal_unstable(panic_internals)]
macro_rules! assert_eq {
    ($left:expr, $right:expr $(,)?) => {
        match (&$left, &$right) {
            (left_val, right_val) => {
                if !(*left_val == *right_val) {
                    $crate::panicking::assert_failed(&*left_val, &*right_val, $crate::option::Option::None);
                }
            }
        }
    };
    ($left:expr, $right:expr, $($arg:tt)+) => {
        match (&$left, &$right) {
            (left_val, right_val) => {
                if !(*left_val == *right_val) {
                    $crate::panicking::assert_failed(&*left_val, &*right_val, $crate::option::Option::Some($crate::format_args!($($arg)+)));
                }
            }
        }
    };
}

#[macro_export]
#[rustc_diagnostic_item = "assert_ne_macro"]
#[allow_internal_unstable(panic_internals)]
macro_rules! assert_ne {
    ($left:expr, $right:expr $(,)?) => {
        match (&$left, &$right) {
            (left_val, right_val) => {
                if *left_val == *right_val {
                    $crate::panicking::assert_failed(&*left_val, &*right_val, $crate::option::Option::None);
                }
            }
        }
    };
    ($left:expr, $right:expr, $($arg:tt)+) => {
        match (&$left, &$right) {
            (left_val, right_val) => {
                if *left_val == *right_val {
                    $crate::panicking::assert_failed(&*left_val, &*right_val, $crate::option::Option::Some($crate::format_args!($($arg)+)));
                }
            }
        }
    };
}

#[macro_export]
#[unstable(feature = "assert_matches", issue = "82775")]
#[allow_internal_unstable(panic_internals)]
macro_rules! assert_matches {
    ($left:expr, $(|)? $($pattern:pat_param)|+ $(if $guard:expr)? $(,)?) => {
        $crate::assert_matches!($left, $($pattern)|+ $(if $guard)?, "")
    };
    ($left:expr, $(|)? $($pattern:pat_param)|+ $(if $guard:expr)?, $($arg:tt)+) => {
        match $left {
            $($pattern)|+ $(if $guard)? => {}
            ref left_val => {
                $crate::panicking::assert_failed(left_val, "", $crate::option::Option::Some($crate::format_args!($($arg)+)));
            }
        }
    };
}

#[macro_export]
#[rustc_diagnostic_item = "debug_assert_macro"]
#[allow_internal_unstable(edition_panic)]
macro_rules! debug_assert {
    ($($arg:tt)*) => {
        if $crate::cfg!(debug_assertions) {
            $crate::assert!($($arg)*);
        }
    };
}

#[macro_export]
#[rustc_diagnostic_item = "debug_assert_eq_macro"]
macro_rules! debug_assert_eq {
    ($($arg:tt)*) => {
        if $crate::cfg!(debug_assertions) {
            $crate::assert_eq!($($arg)*);
        }
    };
}

#[macro_export]
#[rustc_diagnostic_item = "debug_assert_ne_macro"]
macro_rules! debug_assert_ne {
    ($($arg:tt)*) => {
        if $crate::cfg!(debug_assertions) {
            $crate::assert_ne!($($arg)*);
        }
    };
}

#[macro_export]
#[unstable(feature = "assert_matches", issue = "82775")]
#[allow_internal_unstable(assert_matches)]
macro_rules! debug_assert_matches {
    ($($arg:tt)*) => {
        if $crate::cfg!(debug_assertions) {
            $crate::assert_matches!($($arg)*);
        }
    };
}

#[macro_export]
#[rustc_diagnostic_item = "matches_macro"]
macro_rules! matches {
    ($expression:expr, $pattern:pat $(if $guard:expr)? $(,)?) => {
        match $expression {
            $pattern $(if $guard)? => true,
            _ => false
        }
    };
}

#[macro_export]
#[deprecated(since = "1.39.0", note = "use the `?` operator instead")]
macro_rules! r#try {
    ($expr:expr $(,)?) => {
        match $expr {
            $crate::result::Result::Ok(val) => val,
            $crate::result::Result::Err(err) => {
                return $crate::result::Result::Err($crate::convert::From::from(err));
            }
        }
    };
}

#[macro_export]
#[rustc_diagnostic_item = "write_macro"]
macro_rules! write {
    ($dst:expr, $($arg:tt)*) => { $dst.write_fmt($crate::format_args!($($arg)*)) };
    ($($arg:tt)*) => {
        $crate::compile_error!("requires a destination and format arguments, like `write!(dest, \"format string\", args...)`")
    };
}

#[macro_export]
#[rustc_diagnostic_item = "writeln_macro"]
#[allow_internal_unstable(format_args_nl)]
macro_rules! writeln {
    ($dst:expr $(,)?) => { $crate::write!($dst, "\n") };
    ($dst:expr, $($arg:tt)*) => { $dst.write_fmt($crate::format_args_nl!($($arg)*)) };
    ($($arg:tt)*) => {
        $crate::compile_error!("requires a destination and format arguments, like `writeln!(dest, \"format string\", args...)`")
    };
}

#[macro_export]
#[rustc_diagnostic_item = "unimplemented_macro"]
#[allow_internal_unstable(panic_internals)]
macro_rules! unimplemented {
    () => { $crate::panicking::panic("not implemented") };
    ($($arg:tt)+) => { $crate::panic!("not implemented: {}", $crate::format_args!($($arg)+)) };
}

#[macro_export]
#[rustc_diagnostic_item = "todo_macro"]
#[allow_internal_unstable(panic_internals)]
macro_rules! todo {
    () => { $crate::panicking::panic("not yet implemented") };
    ($($arg:tt)+) => { $crate::panic!("not yet implemented: {}", $crate::format_args!($($arg)+)) };
}

#[macro_export]
#[rustc_diagnostic_item = "assert_macro"]
#[allow_internal_unstable(panic_internals, edition_panic)]
#[rustc_builtin_macro]
macro_rules! assert { () => {}; }

#[macro_export]
#[rustc_diagnostic_item = "format_args_macro"]
#[rustc_builtin_macro]
macro_rules! format_args { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! cfg { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! cfg_select { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! column { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! compile_error { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! concat { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! env { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! file { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! include { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! include_bytes { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! include_str { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! line { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! module_path { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! option_env { () => {}; }

#[macro_export]
#[rustc_builtin_macro]
macro_rules! stringify { () => {}; }

#[macro_export]
#[unstable(feature = "const_format_args", issue = "none")]
#[rustc_builtin_macro]
macro_rules! const_format_args { () => {}; }

#[macro_export]
#[unstable(feature = "format_args_nl", issue = "none", reason = "`format_args_nl` is only for internal language use and is subject to change")]
#[rustc_builtin_macro]
macro_rules! format_args_nl { () => {}; }

#[macro_export]
#[unstable(feature = "concat_bytes", issue = "87555")]
#[rustc_builtin_macro]
macro_rules! concat_bytes { () => {}; }

#[macro_export]
#[unstable(feature = "log_syntax", issue = "29598", reason = "`log_syntax!` is not stable enough for use and is subject to change")]
#[rustc_builtin_macro]
macro_rules! log_syntax { () => {}; }

#[macro_export]
#[unstable(feature = "trace_macros", issue = "29598", reason = "`trace_macros` is not stable enough for use and is subject to change")]
#[rustc_builtin_macro]
macro_rules! trace_macros { () => {}; }

// Diagnostics name each of these files as the module that exports its derives.
mod derives {
    pub mod clone;
    pub mod cmp;
    pub mod default;
    pub mod fmt;
    pub mod hash;
    pub mod marker;
}

pub(crate) mod builtin {
    pub use super::derives::clone::Clone;
    pub use super::derives::cmp::Eq;
    pub use super::derives::cmp::Ord;
    pub use super::derives::cmp::PartialEq;
    pub use super::derives::cmp::PartialOrd;
    pub use super::derives::default::Default;
    pub use super::derives::fmt::Debug;
    pub use super::derives::hash::Hash;
    pub use super::derives::marker::CoercePointee;
    pub use super::derives::marker::Copy;
    pub use super::derives::marker::ConstParamTy;

    #[rustc_builtin_macro]
    pub macro derive() {}

    #[allow_internal_unstable(test, rustc_attrs)]
    #[rustc_builtin_macro]
    pub macro test() {}

    #[unstable(feature = "test", issue = "50297", reason = "`bench` is a part of custom test frameworks which are unstable")]
    #[allow_internal_unstable(test, rustc_attrs)]
    #[rustc_builtin_macro]
    pub macro bench() {}

    #[unstable(feature = "custom_test_frameworks", issue = "50297", reason = "custom test frameworks are an unstable feature")]
    #[allow_internal_unstable(test, rustc_attrs)]
    #[rustc_builtin_macro]
    pub macro test_case() {}

    #[allow_internal_unstable(rustc_attrs)]
    #[rustc_builtin_macro]
    pub macro global_allocator() {}

    #[unstable(feature = "type_alias_impl_trait", issue = "63063", reason = "`type_alias_impl_trait` has open design concerns")]
    #[rustc_builtin_macro]
    pub macro define_opaque() {}

    #[unstable(feature = "cfg_eval", issue = "82679", reason = "`cfg_eval` is a recently implemented feature")]
    #[rustc_builtin_macro]
    pub macro cfg_eval() {}

    #[unstable(feature = "cfg_accessible", issue = "64797", reason = "`cfg_accessible` is not fully implemented")]
    #[rustc_builtin_macro]
    pub macro cfg_accessible() {}

    #[unstable(feature = "type_ascription", issue = "23416", reason = "placeholder syntax for type ascription")]
    #[allow_internal_unstable(builtin_syntax)]
    pub macro type_ascribe($expr:expr, $ty:ty) { builtin # type_ascribe($expr, $ty) }

    #[allow_internal_unstable(builtin_syntax)]
    pub macro offset_of($Container:ty, $($fields:expr)+ $(,)?) { const { builtin # offset_of($Container, $($fields)+) } }

    #[rustc_macro_transparency = "semiopaque"]
    pub macro addr_of($place:expr) { &raw const $place }

    #[rustc_macro_transparency = "semiopaque"]
    pub macro addr_of_mut($place:expr) { &raw mut $place }

    #[rustc_diagnostic_item = "pin_macro"]
    #[allow_internal_unstable(super_let)]
    #[rustc_macro_transparency = "semiopaque"]
    pub macro pin($value:expr $(,)?) {{
        super let mut pinned = $value;
        unsafe { $crate::pin::Pin::new_unchecked(&mut pinned) }
    }}

    #[rustc_macro_transparency = "semiopaque"]
    pub macro ready($e:expr) {
        match $e {
            $crate::task::Poll::Ready(value) => value,
            $crate::task::Poll::Pending => return $crate::task::Poll::Pending,
        }
    }
}
