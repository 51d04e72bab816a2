// What rustc 1.95 reports and the front end never does. missing.test.ts writes this file.

export const MISSING_ERROR_CODES = `
  E0093 E0094 E0460 E0461 E0462 E0464 E0472 E0511 E0514 E0628 E0736 E0780 E0781 E0786 E0787 E0798 E0806
`;

export const MISSING_LINTS = `
  aarch64_softfloat_neon ambiguous_derive_helpers asm_sub_register bad_asm_style binary_asm_labels confusable_idents
  default_overrides_default_fields ffi_unwind_calls if_let_rescope impl_trait_overcaptures
  impl_trait_redundant_captures improper_gpu_kernel_arg inline_always_mismatching_target_features
  internal_eq_trait_method_impls large_assignments linker_messages missing_gpu_kernel_export_name
  mixed_script_confusables named_asm_labels non_exhaustive_omitted_patterns proc_macro_derive_resolution_fallback
  repr_c_enums_larger_than_int repr_transparent_non_zst_fields resolving_to_items_shadowing_supertrait_items
  rtsan_nonblocking_async shadowing_supertrait_items soft_unstable test_unstable_lint uncommon_codepoints
  unsupported_calling_conventions unused_features uses_power_alignment
`;
