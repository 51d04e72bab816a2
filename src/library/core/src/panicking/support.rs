// What `assert_eq!` and its relatives call.

use crate::fmt::{Arguments, Debug};

#[doc(hidden)]
pub fn assert_failed<T: Debug + ?Sized, U: Debug + ?Sized>(left: &T, right: &U, args: Option<Arguments<'_>>) -> !;
