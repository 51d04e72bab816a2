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
        $crate::thread_local!($(#[$attr])* $vis static $name: $t = { const __RUST_STD_INTERNAL_INIT: $t = $init; __RUST_STD_INTERNAL_INIT } $(; $($rest)*)?);
    };
    ($(#[$attr:meta])* $vis:vis static $name:ident: $t:ty = $init:expr $(; $($rest:tt)*)?) => {
        $(#[$attr])* $vis const $name: $crate::thread::LocalKey<$t> = {
            fn __rust_std_internal_init_fn() -> $t { $init }
            $crate::thread::local_key(__rust_std_internal_init_fn)
        };
        $($crate::thread_local!($($rest)*);)?
    };
}

// The features that are stable. Any other name is left to a macro that is not modelled.
#[macro_export]
macro_rules! is_x86_feature_detected {
    ("aes" $(,)?) => { $crate::arch::__is_detected() };
    ("pclmulqdq" $(,)?) => { $crate::arch::__is_detected() };
    ("rdrand" $(,)?) => { $crate::arch::__is_detected() };
    ("rdseed" $(,)?) => { $crate::arch::__is_detected() };
    ("tsc" $(,)?) => { $crate::arch::__is_detected() };
    ("mmx" $(,)?) => { $crate::arch::__is_detected() };
    ("sse" $(,)?) => { $crate::arch::__is_detected() };
    ("sse2" $(,)?) => { $crate::arch::__is_detected() };
    ("sse3" $(,)?) => { $crate::arch::__is_detected() };
    ("ssse3" $(,)?) => { $crate::arch::__is_detected() };
    ("sse4.1" $(,)?) => { $crate::arch::__is_detected() };
    ("sse4.2" $(,)?) => { $crate::arch::__is_detected() };
    ("sse4a" $(,)?) => { $crate::arch::__is_detected() };
    ("sha" $(,)?) => { $crate::arch::__is_detected() };
    ("avx" $(,)?) => { $crate::arch::__is_detected() };
    ("avx2" $(,)?) => { $crate::arch::__is_detected() };
    ("sha512" $(,)?) => { $crate::arch::__is_detected() };
    ("sm3" $(,)?) => { $crate::arch::__is_detected() };
    ("sm4" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512f" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512cd" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512er" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512pf" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512bw" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512dq" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512vl" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512ifma" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512vbmi" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512vpopcntdq" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512vbmi2" $(,)?) => { $crate::arch::__is_detected() };
    ("gfni" $(,)?) => { $crate::arch::__is_detected() };
    ("vaes" $(,)?) => { $crate::arch::__is_detected() };
    ("vpclmulqdq" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512vnni" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512bitalg" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512bf16" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512vp2intersect" $(,)?) => { $crate::arch::__is_detected() };
    ("avx512fp16" $(,)?) => { $crate::arch::__is_detected() };
    ("avxifma" $(,)?) => { $crate::arch::__is_detected() };
    ("avxneconvert" $(,)?) => { $crate::arch::__is_detected() };
    ("avxvnni" $(,)?) => { $crate::arch::__is_detected() };
    ("avxvnniint16" $(,)?) => { $crate::arch::__is_detected() };
    ("avxvnniint8" $(,)?) => { $crate::arch::__is_detected() };
    ("f16c" $(,)?) => { $crate::arch::__is_detected() };
    ("fma" $(,)?) => { $crate::arch::__is_detected() };
    ("bmi1" $(,)?) => { $crate::arch::__is_detected() };
    ("bmi2" $(,)?) => { $crate::arch::__is_detected() };
    ("lzcnt" $(,)?) => { $crate::arch::__is_detected() };
    ("tbm" $(,)?) => { $crate::arch::__is_detected() };
    ("popcnt" $(,)?) => { $crate::arch::__is_detected() };
    ("fxsr" $(,)?) => { $crate::arch::__is_detected() };
    ("xsave" $(,)?) => { $crate::arch::__is_detected() };
    ("xsaveopt" $(,)?) => { $crate::arch::__is_detected() };
    ("xsaves" $(,)?) => { $crate::arch::__is_detected() };
    ("xsavec" $(,)?) => { $crate::arch::__is_detected() };
    ("cmpxchg16b" $(,)?) => { $crate::arch::__is_detected() };
    ("kl" $(,)?) => { $crate::arch::__is_detected() };
    ("widekl" $(,)?) => { $crate::arch::__is_detected() };
    ("adx" $(,)?) => { $crate::arch::__is_detected() };
    ("rtm" $(,)?) => { $crate::arch::__is_detected() };
    ("movbe" $(,)?) => { $crate::arch::__is_detected() };
    ("ermsb" $(,)?) => { $crate::arch::__is_detected() };
    ("abm" $(,)?) => { $crate::arch::__is_detected() };
    ($($other:tt)*) => { $crate::arch::__other_x86_feature!() };
}
