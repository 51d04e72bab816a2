// The features of the language in Rust 1.95.

export type UnstableRow = readonly ['unstable' | 'incomplete' | 'internal', issue?: number];

/** Those that `#![feature]` enables, with their tracking issues. */
export const UNSTABLE_FEATURES = {
  aarch64_unstable_target_feature: ['unstable', 150244],
  aarch64_ver_target_feature: ['unstable', 150245],
  abi_avr_interrupt: ['unstable', 69664],
  abi_cmse_nonsecure_call: ['unstable', 81391],
  abi_custom: ['unstable', 140829],
  abi_gpu_kernel: ['unstable', 135467],
  abi_msp430_interrupt: ['unstable', 38487],
  abi_ptx: ['unstable', 38788],
  abi_riscv_interrupt: ['unstable', 111889],
  abi_unadjusted: ['internal'],
  abi_vectorcall: ['unstable', 124485],
  abi_x86_interrupt: ['unstable', 40180],
  adt_const_params: ['unstable', 95174],
  alloc_error_handler: ['unstable', 51540],
  allocator_internals: ['internal'],
  allow_internal_unsafe: ['internal'],
  allow_internal_unstable: ['internal'],
  anonymous_lifetime_in_impl_trait: ['unstable'], // no tracking issue
  apx_target_feature: ['unstable', 139284],
  arbitrary_self_types: ['unstable', 44874],
  arbitrary_self_types_pointers: ['unstable', 44874],
  arm_target_feature: ['unstable', 150246],
  asm_experimental_arch: ['unstable', 93335],
  asm_experimental_reg: ['unstable', 133416],
  asm_goto_with_outputs: ['unstable', 119364],
  asm_unwind: ['unstable', 93334],
  associated_type_defaults: ['unstable', 29661],
  async_drop: ['incomplete', 126482],
  async_fn_in_dyn_trait: ['incomplete', 133119],
  async_fn_track_caller: ['unstable', 110011],
  async_for_loop: ['unstable', 118898],
  async_trait_bounds: ['unstable', 62290],
  auto_traits: ['unstable', 13231],
  avr_target_feature: ['unstable', 146889],
  avx10_target_feature: ['unstable', 138843],
  box_patterns: ['unstable', 29641],
  bpf_target_feature: ['unstable', 150247],
  builtin_syntax: ['internal', 110680],
  c_variadic: ['unstable', 44930],
  c_variadic_naked_functions: ['unstable', 148767],
  cfg_contract_checks: ['unstable', 128044],
  cfg_emscripten_wasm_eh: ['internal'],
  cfg_overflow_checks: ['unstable', 111466],
  cfg_relocation_model: ['unstable', 114929],
  cfg_sanitize: ['unstable', 39699],
  cfg_sanitizer_cfi: ['unstable', 89653],
  cfg_target_compact: ['unstable', 96901],
  cfg_target_has_atomic: ['unstable', 94039],
  cfg_target_has_atomic_equal_alignment: ['unstable', 93822],
  cfg_target_has_reliable_f16_f128: ['internal'],
  cfg_target_thread_local: ['unstable', 29594],
  cfg_ub_checks: ['unstable', 123499],
  cfg_version: ['unstable', 64796],
  cfi_encoding: ['unstable', 89653],
  closure_lifetime_binder: ['unstable', 97362],
  closure_track_caller: ['unstable', 87417],
  cmse_nonsecure_entry: ['unstable', 75835],
  compiler_builtins: ['internal'],
  const_async_blocks: ['unstable', 85368],
  const_block_items: ['unstable', 149226],
  const_c_variadic: ['unstable', 151787],
  const_closures: ['incomplete', 106003],
  const_destruct: ['unstable', 133214],
  const_for: ['unstable', 87575],
  const_precise_live_drops: ['unstable', 73255],
  const_trait_impl: ['unstable', 143874],
  const_try: ['unstable', 74935],
  contracts: ['incomplete', 128044],
  contracts_internals: ['internal', 128044],
  coroutine_clone: ['unstable', 95360],
  coroutines: ['unstable', 43122],
  coverage_attribute: ['unstable', 84605],
  csky_target_feature: ['unstable', 150248],
  custom_inner_attributes: ['unstable', 54726],
  custom_mir: ['internal'],
  custom_test_frameworks: ['unstable', 50297],
  decl_macro: ['unstable', 39412],
  default_field_values: ['unstable', 132162],
  deprecated_suggestion: ['unstable', 94785],
  deref_patterns: ['incomplete', 87121],
  derive_from: ['unstable', 144889],
  diagnostic_on_const: ['unstable', 143874],
  doc_cfg: ['unstable', 43781],
  doc_masked: ['unstable', 44027],
  doc_notable_trait: ['unstable', 45040],
  dropck_eyepatch: ['unstable', 34761],
  effective_target_features: ['incomplete', 143352],
  eii_internals: ['internal'],
  ergonomic_clones: ['incomplete', 132290],
  ermsb_target_feature: ['unstable', 150249],
  exhaustive_patterns: ['unstable', 51085],
  explicit_extern_abis: ['unstable', 134986],
  explicit_tail_calls: ['incomplete', 112788],
  export_stable: ['incomplete', 139939],
  extern_item_impls: ['unstable', 125418],
  extern_types: ['unstable', 43467],
  f128: ['unstable', 116909],
  f16: ['unstable', 116909],
  ffi_const: ['unstable', 58328],
  ffi_pure: ['unstable', 58329],
  final_associated_functions: ['unstable', 131179],
  fmt_debug: ['unstable', 129709],
  fn_align: ['unstable', 82232],
  fn_delegation: ['incomplete', 118212],
  freeze_impls: ['internal', 121675],
  frontmatter: ['unstable', 136889],
  fundamental: ['unstable', 29635],
  gen_blocks: ['unstable', 117078],
  generic_assert: ['unstable'], // no tracking issue
  generic_const_exprs: ['incomplete', 76560],
  generic_const_items: ['incomplete', 113521],
  generic_const_parameter_types: ['incomplete', 137626],
  generic_pattern_types: ['incomplete', 136574],
  global_registration: ['unstable', 125119],
  guard_patterns: ['incomplete', 129967],
  half_open_range_patterns_in_slices: ['unstable', 67264],
  hexagon_target_feature: ['unstable', 150250],
  impl_trait_in_assoc_type: ['unstable', 63063],
  impl_trait_in_bindings: ['unstable', 63065],
  impl_trait_in_fn_trait_return: ['unstable', 99697],
  import_trait_associated_functions: ['unstable', 134691],
  inherent_associated_types: ['incomplete', 8995],
  intra_doc_pointers: ['unstable', 80896],
  intrinsics: ['internal'],
  lahfsahf_target_feature: ['unstable', 150251],
  lang_items: ['internal'],
  large_assignments: ['unstable', 83518],
  lazy_type_alias: ['incomplete', 112792],
  link_arg_attribute: ['unstable', 99427],
  link_cfg: ['internal'],
  link_llvm_intrinsics: ['internal', 29602],
  linkage: ['unstable', 29603],
  loongarch_target_feature: ['unstable', 150252],
  loop_match: ['incomplete', 132306],
  m68k_target_feature: ['unstable', 134328],
  macro_attr: ['unstable', 143547],
  macro_derive: ['unstable', 143549],
  macro_metavar_expr: ['unstable', 83527],
  macro_metavar_expr_concat: ['unstable', 124225],
  marker_trait_attr: ['unstable', 29864],
  mgca_type_const_syntax: ['incomplete', 132980],
  min_generic_const_args: ['incomplete', 132980],
  min_specialization: ['unstable', 31844],
  mips_target_feature: ['unstable', 150253],
  more_maybe_bounds: ['internal'],
  more_qualified_paths: ['unstable', 86935],
  movrs_target_feature: ['unstable', 137976],
  multiple_supertrait_upcastable: ['unstable', 150833],
  must_not_suspend: ['unstable', 83310],
  mut_ref: ['incomplete', 123076],
  naked_functions_rustic_abi: ['unstable', 138997],
  naked_functions_target_feature: ['unstable', 138568],
  native_link_modifiers_as_needed: ['unstable', 81490],
  needs_panic_runtime: ['internal', 32837],
  negative_bounds: ['internal'],
  negative_impls: ['unstable', 68318],
  never_patterns: ['incomplete', 118155],
  never_type: ['unstable', 35121],
  new_range: ['unstable', 123741],
  no_core: ['unstable', 29639],
  non_exhaustive_omitted_patterns_lint: ['unstable', 89554],
  non_lifetime_binders: ['incomplete', 108185],
  nvptx_target_feature: ['unstable', 150254],
  offset_of_enum: ['unstable', 120141],
  offset_of_slice: ['unstable', 126151],
  opaque_generic_const_args: ['unstable', 151972],
  optimize_attribute: ['unstable', 54882],
  panic_runtime: ['internal', 32837],
  patchable_function_entry: ['unstable', 123115],
  pattern_complexity_limit: ['internal'],
  pattern_types: ['internal', 123646],
  pin_ergonomics: ['incomplete', 130494],
  postfix_match: ['unstable', 121618],
  powerpc_target_feature: ['unstable', 150255],
  prelude_import: ['internal'],
  prfchw_target_feature: ['unstable', 150256],
  proc_macro_hygiene: ['unstable', 54727],
  profiler_runtime: ['internal'],
  raw_dylib_elf: ['incomplete', 135694],
  reborrow: ['unstable', 145612],
  ref_pat_eat_one_layer_2024: ['incomplete', 123076],
  ref_pat_eat_one_layer_2024_structural: ['incomplete', 123076],
  register_tool: ['unstable', 66079],
  repr_simd: ['unstable', 27731],
  return_type_notation: ['unstable', 109417],
  riscv_target_feature: ['unstable', 150257],
  rtm_target_feature: ['unstable', 150258],
  rust_cold_cc: ['unstable', 97544],
  rust_preserve_none_cc: ['unstable', 151401],
  rustc_attrs: ['internal'],
  rustc_private: ['unstable', 27812],
  rustdoc_internals: ['internal', 90418],
  rustdoc_missing_doc_code_examples: ['unstable', 101730],
  s390x_target_feature: ['unstable', 150259],
  sanitize: ['unstable', 39699],
  scoped_impl_trait_for_type: ['incomplete'], // no tracking issue
  simd_ffi: ['unstable', 27731],
  sized_hierarchy: ['unstable', 144404],
  sparc_target_feature: ['unstable', 132783],
  specialization: ['incomplete', 31844],
  staged_api: ['internal'],
  static_align: ['unstable', 146177],
  stmt_expr_attributes: ['unstable', 15701],
  strict_provenance_lints: ['unstable', 130351],
  structural_match: ['unstable', 31434],
  super_let: ['unstable', 139076],
  supertrait_item_shadowing: ['unstable', 89151],
  target_feature_inline_always: ['unstable', 145574],
  test_unstable_lint: ['internal'],
  thread_local: ['unstable', 29594],
  trait_alias: ['unstable', 41517],
  transmute_generic_consts: ['unstable', 109929],
  transparent_unions: ['unstable', 60405],
  trivial_bounds: ['unstable', 48214],
  try_blocks: ['unstable', 31436],
  try_blocks_heterogeneous: ['unstable', 149488],
  type_alias_impl_trait: ['unstable', 63063],
  type_changing_struct_update: ['unstable', 86555],
  unboxed_closures: ['unstable', 29625],
  unqualified_local_imports: ['unstable', 138299],
  unsafe_binders: ['incomplete', 130516],
  unsafe_fields: ['incomplete', 132922],
  unsized_const_params: ['incomplete', 95174],
  unsized_fn_params: ['internal', 48055],
  used_with_arg: ['unstable', 93798],
  wasm_target_feature: ['unstable', 150260],
  where_clause_attrs: ['unstable', 115590],
  with_negative_coherence: ['unstable'], // no tracking issue
  x86_amx_intrinsics: ['unstable', 126622],
  x87_target_feature: ['unstable', 150261],
  xop_target_feature: ['unstable', 127208],
  yeet_expr: ['unstable', 96373],
  yield_expr: ['unstable', 43122],
} satisfies Readonly<Record<string, UnstableRow>>;

/** Each version is followed by the features that it made stable. */
export const ACCEPTED_FEATURES = `
  1.0.0 associated_types default_type_params globs if_let macro_rules slicing_syntax struct_variant
    test_accepted_feature tuple_indexing while_let
  1.6.0 no_std
  1.8.0 augmented_assignments braced_empty_structs
  1.9.0 deprecated
  1.13.0 question_mark type_macros
  1.14.0 dotdot_in_tuple_patterns
  1.15.0 item_like_imports
  1.16.0 more_struct_aliases
  1.17.0 field_init_shorthand static_in_const static_recursion
  1.18.0 pub_restricted windows_subsystem
  1.19.0 loop_break_value relaxed_adts
  1.20.0 associated_consts compile_error struct_field_attributes
  1.21.0 rvalue_static_promotion
  1.22.0 drop_types_in_const
  1.24.0 abi_sysv64
  1.25.0 match_beginning_vert repr_align use_nested_groups
  1.26.0 clone_closures conservative_impl_trait const_indexing copy_closures dotdoteq_in_patterns i128_type
    inclusive_range_syntax match_default_bindings termination_trait underscore_lifetimes universal_impl_trait
  1.27.0 cfg_target_feature dyn_trait fn_must_use generic_param_attrs macro_lifetime_matcher target_feature
    termination_trait_test
  1.28.0 global_allocator repr_transparent
  1.29.0 proc_macro
  1.30.0 attr_literals crate_in_paths extern_absolute_paths extern_prelude infer_outlives_requirements
    macro_vis_matcher non_modrs_mods panic_handler proc_macro_path_invoc raw_identifiers tool_attributes
    use_extern_macros used
  1.31.0 extern_crate_item_prelude impl_header_lifetime_elision min_const_fn pattern_parentheses tool_lints
  1.32.0 macro_at_most_once_rep macro_literal_matcher self_in_typedefs self_struct_ctor uniform_paths
  1.33.0 cfg_attr_multi cfg_target_vendor const_let exhaustive_integer_patterns if_while_or_patterns
    irrefutable_let_patterns min_const_unsafe_fn repr_packed underscore_imports
  1.34.0 extern_crate_self unrestricted_attribute_tokens
  1.37.0 repr_align_enum type_alias_enum_variants underscore_const_names
  1.39.0 async_await bind_by_move_pattern_guards param_attrs
  1.40.0 cfg_doctest const_constructor macros_in_extern non_exhaustive
  1.41.0 re_rebalance_coherence
  1.42.0 slice_patterns transparent_enums
  1.46.0 const_if_match const_loop track_caller
  1.48.0 doc_alias
  1.49.0 move_ref_pattern
  1.51.0 min_const_generics
  1.52.0 unsafe_block_in_unsafe_fn
  1.53.0 non_ascii_idents or_patterns
  1.54.0 const_fn_unsize extended_key_value_attributes member_constraints
  1.56.0 bindings_after_at const_fn_transmute const_fn_union
  1.57.0 const_panic macro_attributes_in_derive_output
  1.58.0 const_raw_ptr_deref format_args_capture relaxed_struct_unsize
  1.59.0 const_generics_defaults destructuring_assignment
  1.60.0 cfg_panic
  1.61.0 aarch64_target_feature adx_target_feature const_fn_fn_ptr_basics const_fn_trait_bound const_impl_trait
    native_link_modifiers native_link_modifiers_whole_archive
  1.62.0 derive_default_enum
  1.63.0 explicit_generic_args_with_impl_trait native_link_modifiers_bundle nll
  1.65.0 generic_associated_types label_break_value let_else
  1.66.0 arbitrary_enum_discriminant asm_sym half_open_range_patterns
  1.67.0 isa_attribute native_link_modifiers_verbatim
  1.68.0 abi_efiapi default_alloc_error_handler f16c_target_feature
  1.69.0 cmpxchg16b_target_feature
  1.70.0 movbe_target_feature
  1.71.0 debugger_visualizer raw_dylib
  1.73.0 abi_thiscall
  1.74.0 impl_trait_projections packed_bundled_libs
  1.75.0 async_fn_in_trait return_position_impl_trait_in_trait
  1.77.0 c_str_literals
  1.78.0 cfg_target_abi diagnostic_namespace
  1.79.0 associated_type_bounds imported_main inline_const type_privacy_lints
  1.80.0 exclusive_range_pattern
  1.81.0 c_unwind lint_reasons
  1.82.0 asm_const const_fn_floating_point_arithmetic min_exhaustive_patterns offset_of_nested precise_capturing
    raw_ref_op unsafe_attributes unsafe_extern_blocks
  1.83.0 const_extern_fn const_mut_refs const_refs_to_cell const_refs_to_static expr_fragment_specifier_2024
  1.84.0 if_let_rescope result_ffi_guarantees shorter_tail_lifetimes
  1.85.0 async_closure do_not_recommend
  1.86.0 target_feature_11 trait_upcasting
  1.87.0 asm_goto precise_capturing_in_traits
  1.88.0 cfg_boolean_literals let_chains naked_functions
  1.89.0 avx512_target_feature generic_arg_infer keylocker_x86 repr128 sha512_sm_x86
  1.91.0 extended_varargs_abi_support sse4a_target_feature tbm_target_feature
  1.93.0 asm_cfg extern_system_varargs s390x_target_feature_vector
  1.95.0 cfg_select if_let_guard
`;

export const REMOVED_FEATURES: Readonly<Record<string, { since: string; pull?: number; reason?: string }>> = {
  abi_amdgpu_kernel: { since: '1.77.0', pull: 120495 },
  abi_c_cmse_nonsecure_call: { since: '1.90.0', pull: 142146, reason: 'renamed to abi_cmse_nonsecure_call' },
  advanced_slice_patterns: { since: '1.42.0', pull: 67712, reason: 'merged into `#![feature(slice_patterns)]`' },
  allocator: { since: '1.0.0' },
  allow_fail: { since: '1.60.0', pull: 93416, reason: 'removed due to no clear use cases' },
  associated_const_equality: { since: '1.94.0', reason: 'merged into `min_generic_const_args`' },
  await_macro: { since: '1.38.0', pull: 62293, reason: 'subsumed by `.await` syntax' },
  box_syntax: { since: '1.70.0', pull: 108471, reason: 'replaced with `#[rustc_box]`' },
  capture_disjoint_fields: { since: '1.69.0', pull: 108550, reason: 'stabilized in Rust 2021' },
  // biome-ignore lint/suspicious/noTemplateCurlyInString: Rust syntax
  concat_idents: { since: '1.90.0', pull: 142704, reason: 'use the `${concat(..)}` metavariable expression instead' },
  const_compare_raw_pointers: {
    since: '1.46.0',
    pull: 73398,
    reason: 'cannot be allowed in const eval in any meaningful way',
  },
  const_eval_limit: { since: '1.72.0', pull: 103877, reason: 'removed the limit entirely' },
  const_evaluatable_checked: { since: '1.56.0', pull: 88369, reason: 'renamed to `generic_const_exprs`' },
  const_fn: { since: '1.54.0', pull: 85109, reason: 'split into finer-grained feature gates' },
  const_generics: {
    since: '1.56.0',
    pull: 88369,
    reason: 'removed in favor of `#![feature(adt_const_params)]` and `#![feature(generic_const_exprs)]`',
  },
  const_in_array_repeat_expressions: { since: '1.51.0', pull: 80404, reason: 'removed due to causing promotable bugs' },
  const_raw_ptr_to_usize_cast: {
    since: '1.55.0',
    pull: 87020,
    reason: 'at compile-time, pointers do not have an integer value, so these casts cannot be properly supported',
  },
  const_trait_bound_opt_out: {
    since: '1.56.0',
    pull: 88328,
    reason: 'Removed in favor of `[const]` bound in #![feature(const_trait_impl)]',
  },
  crate_visibility_modifier: { since: '1.63.0', pull: 97254, reason: 'removed in favor of `pub(crate)`' },
  custom_attribute: {
    since: '1.0.0',
    pull: 66070,
    reason: 'removed in favor of `#![register_tool]` and `#![register_attr]`',
  },
  custom_derive: { since: '1.32.0', reason: 'subsumed by `#[proc_macro_derive]`' },
  default_type_parameter_fallback: {
    since: '1.82.0',
    pull: 127655,
    reason: 'never properly implemented; requires significant design work',
  },
  derive_smart_pointer: { since: '1.84.0', pull: 131284, reason: 'replaced by `CoercePointee`' },
  doc_auto_cfg: { since: '1.92.0', pull: 138907, reason: 'merged into `doc_cfg`' },
  doc_cfg_hide: { since: '1.92.0', pull: 138907, reason: 'merged into `doc_cfg`' },
  doc_keyword: { since: '1.58.0', pull: 90420, reason: 'merged into `#![feature(rustdoc_internals)]`' },
  doc_primitive: { since: '1.58.0', pull: 90420, reason: 'merged into `#![feature(rustdoc_internals)]`' },
  doc_spotlight: { since: '1.53.0', pull: 80965, reason: 'renamed to `doc_notable_trait`' },
  dropck_parametricity: { since: '1.38.0' },
  dyn_compatible_for_dispatch: {
    since: '1.87.0',
    pull: 136522,
    reason: 'removed, not used heavily and represented additional complexity in dyn compatibility',
  },
  dyn_star: {
    since: '1.65.0',
    reason: 'removed as it was no longer necessary for AFIDT (async fn in dyn trait) support',
  },
  effects: { since: '1.84.0', pull: 132479, reason: 'removed, redundant with `#![feature(const_trait_impl)]`' },
  existential_type: { since: '1.38.0', reason: 'removed in favor of `#![feature(type_alias_impl_trait)]`' },
  extern_in_paths: { since: '1.33.0', pull: 57572, reason: 'subsumed by `::foo::bar` paths' },
  external_doc: {
    since: '1.54.0',
    pull: 85457,
    reason: 'use #[doc = include_str!("filename")] instead, which handles macro invocations',
  },
  ffi_returns_twice: { since: '1.78.0', pull: 120502, reason: 'being investigated by the ffi-unwind project group' },
  generator_clone: { since: '1.75.0', pull: 116958, reason: 'renamed to `coroutine_clone`' },
  generators: { since: '1.75.0', pull: 116958, reason: 'renamed to `coroutines`' },
  generic_associated_types_extended: {
    since: '1.85.0',
    pull: 133768,
    reason: 'feature needs overhaul and reimplementation pending better implied higher-ranked implied bounds support',
  },
  import_shadowing: { since: '1.0.0' },
  in_band_lifetimes: {
    since: '1.61.0',
    pull: 93845,
    reason: 'removed due to unsolved ergonomic questions and added lifetime resolution complexity',
  },
  infer_static_outlives_requirements: {
    since: '1.63.0',
    pull: 97875,
    reason: 'removed as it caused some confusion and discussion was inactive for years',
  },
  inline_const_pat: {
    since: '1.88.0',
    pull: 138492,
    reason: 'removed due to implementation concerns as it requires significant refactorings',
  },
  issue_5723_bootstrap: { since: '1.95.0' },
  lazy_normalization_consts: { since: '1.56.0', pull: 88369, reason: 'superseded by `generic_const_exprs`' },
  lifetime_capture_rules_2024: { since: '1.87.0', pull: 136787, reason: 'unnecessary -- use edition 2024 instead' },
  link_args: {
    since: '1.53.0',
    pull: 83820,
    reason:
      'removed in favor of using `-C link-arg=ARG` on command line, which is available from cargo build scripts with `cargo:rustc-link-arg` now',
  },
  macro_reexport: { since: '1.0.0', pull: 49982, reason: 'subsumed by `pub use`' },
  main: { since: '1.53.0', pull: 84217 },
  managed_boxes: { since: '1.0.0' },
  mut_preserve_binding_mode_2024: {
    since: '1.80.0',
    pull: 125168,
    reason: 'superseded by `ref_pat_eat_one_layer_2024`',
  },
  negate_unsigned: { since: '1.0.0' },
  no_coverage: { since: '1.74.0', pull: 114656, reason: 'renamed to `coverage_attribute`' },
  no_debug: { since: '1.43.0', pull: 69667, reason: 'removed due to lack of demand' },
  no_sanitize: { since: '1.91.0', pull: 142681, reason: 'renamed to sanitize(xyz = "on|off")' },
  no_stack_check: { since: '1.0.0', pull: 40110 },
  object_safe_for_dispatch: { since: '1.83.0', pull: 131511, reason: 'renamed to `dyn_compatible_for_dispatch`' },
  omit_gdb_pretty_printer_section: { since: '1.91.0', pull: 144738 },
  on_unimplemented: { since: '1.40.0', pull: 65794 },
  opt_out_copy: { since: '1.0.0', pull: 20740 },
  optin_builtin_traits: { since: '1.50.0', pull: 79336, reason: 'renamed to `auto_traits`' },
  overlapping_marker_traits: {
    since: '1.42.0',
    pull: 68544,
    reason: 'removed in favor of `#![feature(marker_trait_attr)]`',
  },
  panic_implementation: { since: '1.28.0', pull: 53619, reason: 'subsumed by `#[panic_handler]`' },
  platform_intrinsics: { since: '1.78.0', pull: 121516, reason: 'SIMD intrinsics use the regular intrinsics ABI now' },
  plugin: { since: '1.75.0', pull: 116412, reason: 'plugins are no longer supported' },
  plugin_registrar: { since: '1.75.0', pull: 116412, reason: 'plugins are no longer supported' },
  precise_pointer_size_matching: { since: '1.76.0', pull: 118598, reason: 'removed in favor of half-open ranges' },
  proc_macro_expr: { since: '1.27.0', pull: 52121, reason: 'subsumed by `#![feature(proc_macro_hygiene)]`' },
  proc_macro_gen: { since: '1.27.0', pull: 52121, reason: 'subsumed by `#![feature(proc_macro_hygiene)]`' },
  proc_macro_mod: { since: '1.27.0', pull: 52121, reason: 'subsumed by `#![feature(proc_macro_hygiene)]`' },
  proc_macro_non_items: { since: '1.27.0', pull: 52121, reason: 'subsumed by `#![feature(proc_macro_hygiene)]`' },
  pub_macro_rules: {
    since: '1.53.0',
    reason: 'removed due to being incomplete, in particular it does not work across crates',
  },
  pushpop_unsafe: { since: '1.2.0' },
  quad_precision_float: { since: '1.0.0' },
  quote: { since: '1.33.0' },
  ref_pat_everywhere: { since: '1.80.0', pull: 125168, reason: 'superseded by `ref_pat_eat_one_layer_2024' },
  reflect: { since: '1.0.0' },
  register_attr: { since: '1.65.0', pull: 66070, reason: 'removed in favor of `#![register_tool]`' },
  rust_2018_preview: { since: '1.76.0', reason: '2018 Edition preview is no longer relevant' },
  rustc_diagnostic_macros: { since: '1.38.0', pull: 64139 },
  sanitizer_runtime: { since: '1.17.0', pull: 65241 },
  simd: { since: '1.0.0', reason: 'removed in favor of `#[repr(simd)]`' },
  start: { since: '1.86.0', pull: 134299, reason: "not portable enough and never RFC'd" },
  static_nobundle: {
    since: '1.63.0',
    pull: 95818,
    reason: 'subsumed by `#[link(kind = "static", modifiers = "-bundle", ...)]`',
  },
  string_deref_patterns: { since: '1.94.0', pull: 150530, reason: 'superseded by `deref_patterns`' },
  struct_inherit: { since: '1.0.0' },
  test_removed_feature: { since: '1.0.0' },
  unmarked_api: { since: '1.0.0' },
  unnamed_fields: { since: '1.83.0', pull: 131045, reason: 'feature needs redesign' },
  unsafe_no_drop_flag: { since: '1.0.0' },
  unsized_locals: {
    since: '1.89.0',
    reason: 'removed due to implementation concerns; see https://github.com/rust-lang/rust/issues/111942',
  },
  unsized_tuple_coercion: {
    since: '1.87.0',
    pull: 137728,
    reason: 'The feature restricts possible layouts for tuples, and this restriction is not worth it.',
  },
  untagged_unions: {
    since: '1.64.0',
    pull: 97995,
    reason: 'unions with `Copy` and `ManuallyDrop` fields are stable; there is no intent to stabilize more',
  },
  unwind_attributes: { since: '1.56.0', pull: 86155, reason: 'use the C-unwind ABI instead' },
  visible_private_types: { since: '1.0.0' },
  wasm_abi: { since: '1.81.0', pull: 127605, reason: 'non-standard wasm ABI is no longer supported' },
};
