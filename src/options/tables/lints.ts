// The lints of Rust 1.95.

import type { Edition } from '../../span/edition.ts';
import type { FeatureName } from '../features.ts';

export const ALLOWED_BY_DEFAULT = `
  absolute_paths_not_starting_with_crate ambiguous_negative_literals closure_returning_async_block
  deprecated_in_future deprecated_safe_2024 deref_into_dyn_supertrait edition_2024_expr_fragment_specifier
  elided_lifetimes_in_paths explicit_outlives_requirements ffi_unwind_calls fuzzy_provenance_casts if_let_rescope
  impl_trait_overcaptures impl_trait_redundant_captures keyword_idents_2018 keyword_idents_2024 let_underscore_drop
  linker_messages lossy_provenance_casts macro_use_extern_crate meta_variable_misuse missing_copy_implementations
  missing_debug_implementations missing_docs missing_unsafe_on_extern multiple_supertrait_upcastable must_not_suspend
  non_ascii_idents non_exhaustive_omitted_patterns redundant_imports redundant_lifetimes
  resolving_to_items_shadowing_supertrait_items rust_2021_incompatible_closure_captures
  rust_2021_incompatible_or_patterns rust_2021_prefixes_incompatible_syntax rust_2021_prelude_collisions
  rust_2024_guarded_string_incompatible_syntax rust_2024_incompatible_pat rust_2024_prelude_collisions
  shadowing_supertrait_items single_use_lifetimes tail_expr_drop_order trivial_casts trivial_numeric_casts
  unit_bindings unnameable_types unqualified_local_imports unreachable_pub unsafe_attr_outside_unsafe unsafe_code
  unsafe_op_in_unsafe_fn unstable_features unused_crate_dependencies unused_extern_crates unused_import_braces
  unused_lifetimes unused_macro_rules unused_qualifications unused_results variant_size_differences
`;

export const WARNED_BY_DEFAULT = `
  aarch64_softfloat_neon ambiguous_derive_helpers ambiguous_glob_imported_traits ambiguous_glob_imports
  ambiguous_glob_reexports ambiguous_import_visibilities ambiguous_panic_imports ambiguous_wide_pointer_comparisons
  anonymous_parameters array_into_iter asm_sub_register async_fn_in_trait bad_asm_style bare_trait_objects
  boxed_slice_into_iter break_with_label_and_loop clashing_extern_declarations coherence_leak_check confusable_idents
  const_evaluatable_unchecked const_item_interior_mutations const_item_mutation dangling_pointers_from_locals
  dangling_pointers_from_temporaries dead_code deprecated deprecated_where_clause_location double_negations
  drop_bounds dropping_copy_types dropping_references duplicate_macro_attributes dyn_drop
  ellipsis_inclusive_range_patterns exported_private_dependencies for_loops_over_fallibles forbidden_lint_groups
  forgetting_copy_types forgetting_references function_casts_as_integer function_item_references hidden_glob_reexports
  improper_ctypes improper_ctypes_definitions improper_gpu_kernel_arg incomplete_features
  inline_always_mismatching_target_features inline_no_sanitize integer_to_ptr_transmutes
  internal_eq_trait_method_impls internal_features invalid_doc_attributes invalid_from_utf8 invalid_nan_comparisons
  invalid_value irrefutable_let_patterns large_assignments late_bound_lifetime_arguments
  malformed_diagnostic_attributes malformed_diagnostic_format_literals map_unit_fn mismatched_lifetime_syntaxes
  misplaced_diagnostic_attributes missing_abi missing_gpu_kernel_export_name mixed_script_confusables
  named_arguments_used_positionally no_mangle_generic_items non_camel_case_types non_contiguous_range_endpoints
  non_fmt_panics non_local_definitions non_shorthand_field_patterns non_snake_case non_upper_case_globals
  noop_method_call opaque_hidden_inferred_bound overlapping_range_endpoints path_statements private_bounds
  private_interfaces ptr_to_integer_transmute_in_consts redundant_semicolons refining_impl_trait_internal
  refining_impl_trait_reachable renamed_and_removed_lints repr_c_enums_larger_than_int rtsan_nonblocking_async
  self_constructor_from_outer_item special_module_name stable_features static_mut_refs suspicious_double_ref_op
  trivial_bounds type_alias_bounds tyvar_behind_raw_pointer uncommon_codepoints unconditional_recursion
  uncovered_param_in_projection unexpected_cfgs unfulfilled_lint_expectations ungated_async_fn_track_caller
  uninhabited_static unknown_diagnostic_attributes unknown_lints unnameable_test_items unnecessary_transmutes
  unpredictable_function_pointer_comparisons unreachable_cfg_select_predicates unreachable_code unreachable_patterns
  unstable_name_collisions unstable_syntax_pre_expansion unsupported_calling_conventions unused_allocation
  unused_assignments unused_associated_type_bounds unused_attributes unused_braces unused_comparisons
  unused_doc_comments unused_features unused_imports unused_labels unused_macros unused_must_use unused_mut
  unused_parens unused_unsafe unused_variables unused_visibilities useless_ptr_null_checks uses_power_alignment
  varargs_without_pattern warnings while_true
`;

export const DENIED_BY_DEFAULT = `
  ambiguous_associated_items arithmetic_overflow binary_asm_labels bindings_with_variant_name conflicting_repr_hints
  dangerous_implicit_autorefs default_overrides_default_fields dependency_on_unit_never_type_fallback deref_nullptr
  elided_lifetimes_in_associated_constant enum_intrinsics_non_enums explicit_builtin_cfgs_in_flags
  ill_formed_attribute_input incomplete_include ineffective_unstable_trait_impl invalid_atomic_ordering
  invalid_from_utf8_unchecked invalid_macro_export_arguments invalid_null_arguments invalid_reference_casting
  invalid_type_param_default legacy_derive_helpers let_underscore_lock long_running_const_eval
  macro_expanded_macro_exports_accessed_by_absolute_paths mutable_transmutes named_asm_labels
  never_type_fallback_flowing_into_unsafe no_mangle_const_items out_of_scope_macro_calls overflowing_literals
  patterns_in_fns_without_body proc_macro_derive_resolution_fallback pub_use_of_private_extern_crate
  repr_transparent_non_zst_fields semicolon_in_expressions_from_macros soft_unstable test_unstable_lint
  text_direction_codepoint_in_comment text_direction_codepoint_in_literal unconditional_panic undropped_manually_drops
  unknown_crate_types useless_deprecated
`;

/** The default levels that change in the 2024 edition. */
export const LEVELS_IN_2024: Readonly<Record<string, 'warn' | 'deny'>> = {
  static_mut_refs: 'deny',
  unsafe_op_in_unsafe_fn: 'warn',
};

/** The lints that fire even in the output of another crate's macro. */
export const REPORTED_IN_EXTERNAL_MACROS = `
  arithmetic_overflow deprecated deprecated_in_future long_running_const_eval missing_docs non_fmt_panics
  non_local_definitions proc_macro_derive_resolution_fallback unconditional_panic unexpected_cfgs uninhabited_static
  unnameable_test_items unpredictable_function_pointer_comparisons unreachable_code unstable_name_collisions unused_must_use
`;

/** The lints that exist only with a feature. */
export const LINT_GATES: Readonly<Record<string, FeatureName>> = {
  default_overrides_default_fields: 'default_field_values',
  fuzzy_provenance_casts: 'strict_provenance_lints',
  lossy_provenance_casts: 'strict_provenance_lints',
  multiple_supertrait_upcastable: 'multiple_supertrait_upcastable',
  must_not_suspend: 'must_not_suspend',
  non_exhaustive_omitted_patterns: 'non_exhaustive_omitted_patterns_lint',
  resolving_to_items_shadowing_supertrait_items: 'supertrait_item_shadowing',
  shadowing_supertrait_items: 'supertrait_item_shadowing',
  test_unstable_lint: 'test_unstable_lint',
  unqualified_local_imports: 'unqualified_local_imports',
};

/** Code that a later release or edition will reject, or read differently. */
export type FutureIncompatibility = {
  /** Replaces the usual warning; empty for none. */
  readonly warning?: string;
  /** The warning goes before the lint's own notes. */
  readonly leads?: true;
  /** Repeated in the future-incompatibility report, even where allowed. */
  readonly inReport?: true;
} & ({ readonly issue: number } | { readonly edition: Edition; readonly page: string; readonly changesMeaning?: true });

/** These make up the groups `future_incompatible` and `rust_YEAR_compatibility`. */
export const FUTURE_INCOMPATIBLE: Readonly<Record<string, FutureIncompatibility>> = {
  aarch64_softfloat_neon: { issue: 134375, inReport: true },
  absolute_paths_not_starting_with_crate: { edition: 2018, page: 'path-changes' },
  ambiguous_associated_items: { issue: 57644, leads: true },
  ambiguous_derive_helpers: { issue: 151152, inReport: true },
  ambiguous_glob_imported_traits: { issue: 147992, leads: true },
  ambiguous_glob_imports: { issue: 114095, leads: true, inReport: true },
  ambiguous_import_visibilities: { issue: 149145, leads: true },
  ambiguous_panic_imports: { issue: 147319, leads: true },
  anonymous_parameters: { edition: 2018, page: 'trait-fn-parameters' },
  array_into_iter: { edition: 2021, page: 'IntoIterator-for-arrays', changesMeaning: true },
  bare_trait_objects: { edition: 2021, page: 'warnings-promoted-to-error' },
  boxed_slice_into_iter: { edition: 2024, page: 'intoiterator-box-slice', changesMeaning: true },
  coherence_leak_check: { issue: 56105, warning: 'the behavior may change in a future release', leads: true },
  conflicting_repr_hints: { issue: 68585, inReport: true },
  const_evaluatable_unchecked: { issue: 76200 },
  dependency_on_unit_never_type_fallback: {
    edition: 2024,
    page: 'never-type-fallback',
    warning:
      'this was previously accepted by the compiler but is being phased out; it will become a hard error in Rust 2024 and in a future release in all editions!',
    inReport: true,
  },
  deprecated_safe_2024: { edition: 2024, page: 'newly-unsafe-functions' },
  edition_2024_expr_fragment_specifier: { edition: 2024, page: 'macro-fragment-specifiers', changesMeaning: true },
  elided_lifetimes_in_associated_constant: { issue: 115010, leads: true },
  ellipsis_inclusive_range_patterns: { edition: 2021, page: 'warnings-promoted-to-error' },
  forbidden_lint_groups: { issue: 81670, inReport: true },
  if_let_rescope: { edition: 2024, page: 'temporary-if-let-scope', changesMeaning: true },
  ill_formed_attribute_input: { issue: 57571, inReport: true },
  impl_trait_overcaptures: { edition: 2024, page: 'rpit-lifetime-capture', changesMeaning: true },
  internal_eq_trait_method_impls: { issue: 152336 },
  invalid_macro_export_arguments: { issue: 57571, inReport: true },
  invalid_type_param_default: { issue: 36887, inReport: true },
  keyword_idents_2018: { edition: 2018, page: 'new-keywords' },
  keyword_idents_2024: { edition: 2024, page: 'gen-keyword' },
  late_bound_lifetime_arguments: { issue: 42868 },
  legacy_derive_helpers: { issue: 79202, inReport: true },
  macro_expanded_macro_exports_accessed_by_absolute_paths: { issue: 52234, leads: true, inReport: true },
  missing_unsafe_on_extern: { edition: 2024, page: 'unsafe-extern' },
  never_type_fallback_flowing_into_unsafe: {
    edition: 2024,
    page: 'never-type-fallback',
    warning: 'this changes meaning in Rust 2024 and in a future release in all editions!',
    inReport: true,
  },
  non_fmt_panics: { edition: 2021, page: 'panic-macro-consistency', warning: '', leads: true },
  out_of_scope_macro_calls: { issue: 124535, leads: true, inReport: true },
  patterns_in_fns_without_body: { issue: 35203 },
  proc_macro_derive_resolution_fallback: { issue: 83583, inReport: true },
  pub_use_of_private_extern_crate: { issue: 127909, inReport: true },
  repr_c_enums_larger_than_int: { issue: 124403 },
  repr_transparent_non_zst_fields: { issue: 78586, leads: true, inReport: true },
  rust_2021_incompatible_closure_captures: { edition: 2021, page: 'disjoint-capture-in-closures', warning: '' },
  rust_2021_incompatible_or_patterns: { edition: 2021, page: 'or-patterns-macro-rules' },
  rust_2021_prefixes_incompatible_syntax: { edition: 2021, page: 'reserving-syntax' },
  rust_2021_prelude_collisions: { edition: 2021, page: 'prelude' },
  rust_2024_guarded_string_incompatible_syntax: { edition: 2024, page: 'reserved-syntax' },
  rust_2024_incompatible_pat: { edition: 2024, page: 'match-ergonomics', changesMeaning: true, leads: true },
  rust_2024_prelude_collisions: { edition: 2024, page: 'prelude' },
  self_constructor_from_outer_item: { issue: 124186 },
  semicolon_in_expressions_from_macros: { issue: 79813, leads: true, inReport: true },
  soft_unstable: { issue: 64266, inReport: true },
  static_mut_refs: { edition: 2024, page: 'static-mut-references', warning: '' },
  tail_expr_drop_order: { edition: 2024, page: 'temporary-tail-expr-scope', changesMeaning: true },
  tyvar_behind_raw_pointer: { edition: 2018, page: 'tyvar-behind-raw-pointer' },
  uncovered_param_in_projection: { issue: 124559 },
  uninhabited_static: { issue: 74840, leads: true },
  unsafe_attr_outside_unsafe: { edition: 2024, page: 'unsafe-attributes' },
  unsafe_op_in_unsafe_fn: { edition: 2024, page: 'unsafe-op-in-unsafe-fn', warning: '' },
  unstable_name_collisions: {
    issue: 48919,
    warning:
      'once this associated item is added to the standard library, the ambiguity may cause an error or change in behavior!',
    leads: true,
  },
  unstable_syntax_pre_expansion: {
    issue: 65860,
    warning: 'unstable syntax can change at any point in the future, causing a hard error!',
  },
  unsupported_calling_conventions: { issue: 137018 },
  varargs_without_pattern: { issue: 145544 },
};

export const NAMED_GROUPS: Readonly<Record<string, string>> = {
  nonstandard_style: `non_camel_case_types non_snake_case non_upper_case_globals`,
  unused: `unused_imports unused_variables unused_visibilities unused_assignments dead_code unused_mut
    unreachable_code unreachable_patterns unused_must_use unused_unsafe path_statements
    unused_attributes unused_macros unused_macro_rules unused_allocation unused_doc_comments
    unused_extern_crates unused_features unused_labels unused_parens unused_braces
    redundant_semicolons map_unit_fn`,
  let_underscore: `let_underscore_drop let_underscore_lock`,
  rust_2018_idioms: `bare_trait_objects unused_extern_crates ellipsis_inclusive_range_patterns elided_lifetimes_in_paths
    explicit_outlives_requirements`,
  keyword_idents: `keyword_idents_2018 keyword_idents_2024`,
  refining_impl_trait: `refining_impl_trait_reachable refining_impl_trait_internal`,
  deprecated_safe: `deprecated_safe_2024`,
  unknown_or_malformed_diagnostic_attributes: `malformed_diagnostic_attributes malformed_diagnostic_format_literals misplaced_diagnostic_attributes
    unknown_diagnostic_attributes`,
};

export const RENAMED_LINTS: Readonly<Record<string, string>> = {
  async_idents: 'keyword_idents_2018',
  bare_trait_object: 'bare_trait_objects',
  disjoint_capture_migration: 'rust_2021_incompatible_closure_captures',
  elided_lifetime_in_path: 'elided_lifetimes_in_paths',
  elided_named_lifetimes: 'mismatched_lifetime_syntaxes',
  exceeding_bitshifts: 'arithmetic_overflow',
  non_fmt_panic: 'non_fmt_panics',
  or_patterns_back_compat: 'rust_2021_incompatible_or_patterns',
  overlapping_patterns: 'overlapping_range_endpoints',
  redundant_semicolon: 'redundant_semicolons',
  repr_transparent_external_private_fields: 'repr_transparent_non_zst_fields',
  single_use_lifetime: 'single_use_lifetimes',
  static_mut_ref: 'static_mut_refs',
  temporary_cstring_as_ptr: 'dangling_pointers_from_temporaries',
  unstable_name_collision: 'unstable_name_collisions',
  unused_doc_comment: 'unused_doc_comments',
  unused_tuple_struct_fields: 'dead_code',
};

/** With the reason, or the issue under which the lint became a hard error. */
export const REMOVED_LINTS: Readonly<Record<string, string | number>> = {
  abi_unsupported_vector_types:
    'converted into hard error, see <https://github.com/rust-lang/rust/issues/116558> for more information',
  bad_repr: 'replaced with a generic attribute input check',
  box_pointers: 'it does not detect other kinds of allocations, and existed only for historical reasons',
  byte_slice_in_packed_struct_with_derive: 107457,
  cenum_impl_drop_cast:
    'converted into hard error, see <https://github.com/rust-lang/rust/issues/73333> for more information',
  coerce_never: 48950,
  coinductive_overlap_in_coherence:
    'converted into hard error, see PR #118649 <https://github.com/rust-lang/rust/pull/118649> for more information',
  const_err: 71800,
  const_eval_mutable_ptr_in_final_value: 'partially allowed now, otherwise turned into a hard error',
  const_patterns_without_partial_eq:
    'converted into hard error, see RFC #3535 <https://rust-lang.github.io/rfcs/3535-constants-in-patterns.html> for more information',
  deprecated_attr: 'use `deprecated` instead',
  deprecated_cfg_attr_crate_type_name: 91632,
  drop_with_repr_extern: 'drop flags have been removed',
  duplicate_macro_exports: 35896,
  duplicate_matcher_binding_name: 57742,
  extra_requirement_in_impl: 37166,
  fat_ptr_transmutes: 'was accidentally removed back in 2014',
  hr_lifetime_in_assoc_type: 33685,
  illegal_floating_point_constant_pattern: 36890,
  illegal_floating_point_literal_pattern: 'no longer a warning, float patterns behave the same as `==`',
  illegal_struct_or_enum_constant_pattern: 36891,
  implied_bounds_entailment:
    'converted into hard error, see PR #117984 <https://github.com/rust-lang/rust/pull/117984> for more information',
  inaccessible_extern_crate: 36886,
  incoherent_fundamental_impls: 46205,
  indirect_structural_match:
    'converted into hard error, see RFC #3535 <https://rust-lang.github.io/rfcs/3535-constants-in-patterns.html> for more information',
  intra_doc_link_resolution_failure: 'use `rustdoc::broken_intra_doc_links` instead',
  invalid_alignment:
    'converted into hard error, see PR #104616 <https://github.com/rust-lang/rust/pull/104616> for more information',
  legacy_constructor_visibility: 39207,
  legacy_directory_ownership: 37872,
  legacy_imports: 38260,
  lifetime_underscore: 36892,
  missing_fragment_specifier:
    'converted into hard error, see <https://github.com/rust-lang/rust/issues/40107> for more information',
  mutable_borrow_reservation_conflict:
    'now allowed, see issue #59159 <https://github.com/rust-lang/rust/issues/59159> for more information',
  negate_unsigned: 'cast a signed value instead',
  nested_impl_trait: 59014,
  nontrivial_structural_match:
    'no longer needed, see RFC #3535 <https://rust-lang.github.io/rfcs/3535-constants-in-patterns.html> for more information',
  overlapping_inherent_impls: 36889,
  parenthesized_params_in_types_and_modules: 42238,
  plugin_as_library: 'plugins have been deprecated and retired',
  pointer_structural_match:
    'converted into hard error, see RFC #3535 <https://rust-lang.github.io/rfcs/3535-constants-in-patterns.html> for more information',
  private_in_public:
    'replaced with another group of lints, see RFC <https://rust-lang.github.io/rfcs/2145-type-privacy.html> for more information',
  private_no_mangle_fns: 'no longer a warning, `#[no_mangle]` functions always exported',
  private_no_mangle_statics: 'no longer a warning, `#[no_mangle]` statics always exported',
  ptr_cast_add_auto_to_object: 127323,
  raw_pointer_derive: 'using derive with raw pointers is ok',
  raw_pointer_deriving: 'using derive with raw pointers is ok',
  rustdoc: 'use `rustdoc::all` instead',
  safe_extern_statics: 36247,
  safe_packed_borrows: 82523,
  super_or_self_in_global_path: 36888,
  suspicious_auto_trait_impls:
    'no longer needed, see issue #93367 <https://github.com/rust-lang/rust/issues/93367> for more information',
  transmute_from_fn_item_types: 'always cast functions before transmuting them',
  unaligned_references: 82523,
  undefined_naked_function_abi:
    'converted into hard error, see PR #139001 <https://github.com/rust-lang/rust/issues/139001> for more information',
  unknown_features: 'replaced by an error',
  unsigned_negation: 'replaced by negate_unsigned feature gate',
  unsupported_fn_ptr_calling_conventions: 'converted into hard error',
  unsupported_naked_functions:
    'converted into hard error, see RFC 2972 <https://github.com/rust-lang/rfcs/blob/master/text/2972-constrained-naked.md> for more information',
  wasm_c_abi: 'the wasm C ABI has been fixed',
  where_clauses_object_safety:
    'converted into hard error, see PR #125380 <https://github.com/rust-lang/rust/pull/125380> for more information',
  writes_through_immutable_pointer: 'converted into hard error',
};
