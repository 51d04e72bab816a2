// The entry points of the printing macros, which are defined with the streams.

#[doc(hidden)]
pub use super::stdio::{_eprint, _print};
