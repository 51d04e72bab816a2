// The derives of `core::marker`.

#[allow_internal_unstable(core_intrinsics, structural_match)]
#[rustc_builtin_macro]
pub macro Copy() {}

#[unstable(feature = "adt_const_params", issue = "95174")]
#[allow_internal_unstable(unsized_const_params)]
#[rustc_builtin_macro]
pub macro ConstParamTy() {}

#[unstable(feature = "derive_coerce_pointee", issue = "123430")]
#[allow_internal_unstable(dispatch_from_dyn, coerce_unsized, unsize)]
#[rustc_builtin_macro(CoercePointee, attributes(pointee))]
pub macro CoercePointee() {}
