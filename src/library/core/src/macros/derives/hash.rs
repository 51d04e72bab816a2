// The derives of `core::hash`.

#[allow_internal_unstable(core_intrinsics, structural_match)]
#[rustc_builtin_macro]
pub macro Hash() {}
