// A `...` without a pattern is linted even in code that is configured out.
#![deny(varargs_without_pattern)]

#[cfg(false)]
unsafe extern "C" fn log(level: u8, ...) {}
//~^ ERROR missing pattern for `...` argument
//~| WARN previously accepted

fn main() {}
