// A function's qualifiers come in a fixed order, once each.

unsafe const fn swapped() {} //~ ERROR expected one of `extern` or `fn`, found keyword `const`
const const fn repeated() {} //~ ERROR expected one of `async`, `extern`, `fn`, `safe`, or `unsafe`, found
fn main() {}
