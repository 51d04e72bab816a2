// What `is_x86_feature_detected!` expands to.

#[doc(hidden)]
pub fn __is_detected() -> bool;

#[doc(hidden)]
#[rustc_builtin_macro]
pub macro __other_x86_feature() {}
