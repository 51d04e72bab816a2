// The derives of `core::fmt`.

#[allow_internal_unstable(core_intrinsics, structural_match)]
#[rustc_builtin_macro]
pub macro Debug() {}
