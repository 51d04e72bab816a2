// The derives of `core::clone`.

#[allow_internal_unstable(core_intrinsics, structural_match)]
#[rustc_builtin_macro]
pub macro Clone() {}
