// An argument of `format_args!`, with the trait that formats it.

use crate::fmt;
use crate::marker::PhantomData;

#[lang = "format_argument"]
pub struct Argument<'a> { ty: ArgumentType<'a> }

struct ArgumentType<'a>(crate::ptr::NonNull<()>, PhantomData<&'a ()>);

impl Argument<'_> {
    pub const fn new_display<T: fmt::Display>(x: &T) -> Argument<'_>;
    pub const fn new_debug<T: fmt::Debug>(x: &T) -> Argument<'_>;
    pub const fn new_octal<T: fmt::Octal>(x: &T) -> Argument<'_>;
    pub const fn new_lower_hex<T: fmt::LowerHex>(x: &T) -> Argument<'_>;
    pub const fn new_upper_hex<T: fmt::UpperHex>(x: &T) -> Argument<'_>;
    pub const fn new_pointer<T: fmt::Pointer>(x: &T) -> Argument<'_>;
    pub const fn new_binary<T: fmt::Binary>(x: &T) -> Argument<'_>;
    pub const fn new_lower_exp<T: fmt::LowerExp>(x: &T) -> Argument<'_>;
    pub const fn new_upper_exp<T: fmt::UpperExp>(x: &T) -> Argument<'_>;
    pub const fn from_usize(x: &usize) -> Argument<'_>;
}
