// The derives of `core::cmp`.

#[allow_internal_unstable(core_intrinsics, structural_match)]
#[rustc_builtin_macro]
pub macro Eq() {}

#[allow_internal_unstable(core_intrinsics, structural_match)]
#[rustc_builtin_macro]
pub macro Ord() {}

#[allow_internal_unstable(core_intrinsics, structural_match)]
#[rustc_builtin_macro]
pub macro PartialEq() {}

#[allow_internal_unstable(core_intrinsics, structural_match)]
#[rustc_builtin_macro]
pub macro PartialOrd() {}
