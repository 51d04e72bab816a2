// What `print!` and `eprint!` call.

#[doc(hidden)]
pub fn _print(args: core::fmt::Arguments<'_>);

#[doc(hidden)]
pub fn _eprint(args: core::fmt::Arguments<'_>);
