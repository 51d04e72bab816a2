// The macros of `std`.

#[macro_export]
#[rustc_builtin_macro(std_panic)]
#[allow_internal_unstable(edition_panic)]
#[rustc_diagnostic_item = "std_panic_macro"]
macro_rules! panic { () => {}; }

#[macro_export]
#[rustc_diagnostic_item = "print_macro"]
macro_rules! print {
    ($($arg:tt)*) => {{ $crate::io::_print($crate::format_args!($($arg)*)); }};
}

#[macro_export]
#[rustc_diagnostic_item = "println_macro"]
#[allow_internal_unstable(format_args_nl)]
macro_rules! println {
    () => { $crate::print!("\n") };
    ($($arg:tt)*) => {{ $crate::io::_print($crate::format_args_nl!($($arg)*)); }};
}

#[macro_export]
#[rustc_diagnostic_item = "eprint_macro"]
macro_rules! eprint {
    ($($arg:tt)*) => {{ $crate::io::_eprint($crate::format_args!($($arg)*)); }};
}

#[macro_export]
#[rustc_diagnostic_item = "eprintln_macro"]
#[allow_internal_unstable(format_args_nl)]
macro_rules! eprintln {
    () => { $crate::eprint!("\n") };
    ($($arg:tt)*) => {{ $crate::io::_eprint($crate::format_args_nl!($($arg)*)); }};
}

#[macro_export]
#[rustc_diagnostic_item = "dbg_macro"]
macro_rules! dbg {
    () => { $crate::eprintln!() };
    ($val:expr $(,)?) => {
        match $val {
            tmp => {
                $crate::eprintln!("{:#?}", &&tmp as &dyn $crate::fmt::Debug);
                tmp
            }
        }
    };
    ($($val:expr),+ $(,)?) => { ($($crate::dbg!($val)),+,) };
}

#[macro_export]
#[rustc_diagnostic_item = "thread_local_macro"]
macro_rules! thread_local {
    () => {};
    ($(#[$attr:meta])* $vis:vis static $name:ident: $t:ty = const $init:block $(; $($rest:tt)*)?) => {
        $crate::thread_local!($(#[$attr])* $vis static $name: $t = $init $(; $($rest)*)?);
    };
    ($(#[$attr:meta])* $vis:vis static $name:ident: $t:ty = $init:expr $(; $($rest:tt)*)?) => {
        $(#[$attr])* $vis const $name: $crate::thread::LocalKey<$t> = {
            fn __rust_std_internal_init_fn() -> $t { $init }
            $crate::thread::local_key(__rust_std_internal_init_fn)
        };
        $($crate::thread_local!($($rest)*);)?
    };
}
