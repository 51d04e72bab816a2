// What `format_args!` and `derive(Debug)` call.

use super::{rt, Arguments, Debug, Formatter, Result};

impl<'a> Arguments<'a> {
    #[doc(hidden)]
    pub fn new<const N: usize>(args: &'a [rt::Argument<'a>; N]) -> Arguments<'a>;
    #[doc(hidden)]
    pub const fn from_literal(text: &'static str) -> Arguments<'a>;
}

impl<'a> Formatter<'a> {
    #[doc(hidden)]
    pub fn debug_struct_fields_finish(&mut self, name: &str, names: &[&str], values: &[&dyn Debug]) -> Result;
    #[doc(hidden)]
    pub fn debug_tuple_fields_finish(&mut self, name: &str, values: &[&dyn Debug]) -> Result;
}
