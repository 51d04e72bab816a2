// The flags that giltc knows.

import type { FlagSpec } from './getopts.ts';

const IGNORED = 'Accepted and ignored';

export const FLAGS: readonly FlagSpec[] = [
  { name: 'edition', value: 'YEAR', summary: 'The edition: 2015 (default), 2018, 2021 or 2024' },
  { name: 'channel', value: 'NAME', summary: 'Act as the stable, beta or nightly compiler' },
  { name: 'crate-type', value: 'TYPES', repeats: true, summary: 'The kind of crate, such as bin or lib' },
  { name: 'crate-name', value: 'NAME', summary: 'The name of the crate' },
  { name: 'cfg', value: 'SPEC', repeats: true, summary: 'Set NAME or NAME="VALUE" for #[cfg]' },
  { name: 'check-cfg', value: 'SPEC', repeats: true, summary: 'Declare the expected cfg names and values' },
  { name: 'test', summary: 'Check the crate as a test harness' },
  { name: 'allow', short: 'A', value: 'LINT', repeats: true, summary: 'Allow a lint' },
  { name: 'warn', short: 'W', value: 'LINT', repeats: true, summary: 'Warn of a lint' },
  { name: 'force-warn', value: 'LINT', repeats: true, summary: 'Warn of a lint whatever the source says' },
  { name: 'deny', short: 'D', value: 'LINT', repeats: true, summary: 'Make a lint an error' },
  { name: 'forbid', short: 'F', value: 'LINT', repeats: true, summary: 'Make a lint an error that cannot be allowed' },
  { name: 'cap-lints', value: 'LEVEL', repeats: true, summary: 'The highest level of any lint' },
  { name: 'error-format', value: 'FORMAT', summary: 'human (default), short or json' },
  { name: 'json', value: 'OPTIONS', repeats: true, summary: 'What the JSON output holds' },
  { name: 'color', value: 'WHEN', summary: 'auto (default), always or never' },
  { name: 'diagnostic-width', value: 'WIDTH', summary: 'The width at which source lines are cut' },
  { name: 'remap-path-prefix', value: 'FROM=TO', repeats: true, summary: 'Rewrite the paths in diagnostics' },
  { name: 'emit', value: 'KINDS', repeats: true, summary: 'With metadata, write libNAME.rmeta for a library' },
  { name: 'out-dir', value: 'DIR', summary: 'The folder to write to' },
  { name: 'o', value: 'FILE', summary: 'The file to write' },
  { name: 'L', value: 'DIR', repeats: true, summary: 'A folder in which to look for crates' },
  { name: 'extern', value: 'NAME[=FILE]', repeats: true, summary: 'A crate that this one depends on' },
  { name: 'Z', value: 'OPTION', repeats: true, summary: "One of rustc's unstable options" },
  {
    name: 'codegen',
    short: 'C',
    value: 'OPTION',
    repeats: true,
    summary: 'Ignored unless it sets a cfg or a file name',
  },
  { name: 'O', repeats: true, summary: 'Turn debug assertions off' },
  { name: 'target', value: 'TRIPLE', summary: 'Only x86_64-unknown-linux-gnu is modelled' },
  { name: 'g', repeats: true, summary: IGNORED },
  { name: 'l', value: 'LIBRARY', repeats: true, summary: IGNORED },
  { name: 'sysroot', value: 'DIR', summary: IGNORED },
  { name: 'remap-path-scope', value: 'SCOPES', summary: 'Rewrite paths only if `diagnostics` or `all` is among these' },
  { name: 'print', value: 'INFO', repeats: true, summary: 'Not modelled' },
  { name: 'explain', value: 'CODE', summary: 'Not modelled' },
  { name: 'verbose', short: 'v', repeats: true, summary: 'With --version, say more' },
  { name: 'version', short: 'V', summary: 'Print the version' },
  { name: 'help', short: 'h', summary: 'Print this help' },
];

/** The names after `-Z`. */
export const UNSTABLE_OPTIONS = `
  allow-features always-encode-mir annotate-moves assert-incr-state assume-incomplete-release autodiff
  binary-dep-depinfo box-noalias branch-protection build-sdylib-interface cache-proc-macros cf-protection
  check-cfg-all-expected checksum-hash-algorithm codegen-backend codegen-source-order contract-checks
  coverage-options crate-attr cross-crate-inline-threshold debug-info-for-profiling debug-info-type-line-numbers
  debuginfo-compression deduplicate-diagnostics default-visibility dep-info-omit-d-target direct-access-external-data
  dual-proc-macros dump-dep-graph dump-mir dump-mir-dataflow dump-mir-dir dump-mir-exclude-alloc-bytes
  dump-mir-exclude-pass-number dump-mir-graphviz dump-mono-stats dump-mono-stats-format dwarf-version dylib-lto
  eagerly-emit-delayed-bugs ehcont-guard embed-metadata embed-source emit-stack-sizes emscripten-wasm-eh
  enforce-type-length-limit experimental-default-bounds export-executable-symbols external-clangrt
  extra-const-ub-checks fewer-names fixed-x18 flatten-format-args fmt-debug force-unstable-if-unmarked
  function-return function-sections future-incompat-test graphviz-dark-mode graphviz-font has-thread-local help
  higher-ranked-assumptions hint-mostly-unused human-readable-cgu-names identify-regions
  ignore-directory-in-diagnostics-source-blocks incremental-ignore-spans incremental-info incremental-verify-ich
  indirect-branch-cs-prefix inline-llvm inline-mir inline-mir-forwarder-threshold inline-mir-hint-threshold
  inline-mir-preserve-debug inline-mir-threshold input-stats instrument-mcount instrument-xray large-data-threshold
  layout-seed link-directives link-native-libraries link-only lint-llvm-ir lint-mir llvm-module-flag llvm-plugins
  llvm-time-trace location-detail ls macro-backtrace macro-stats maximal-hir-to-mir-coverage merge-functions
  meta-stats metrics-dir min-function-alignment mir-emit-retag mir-enable-passes mir-include-spans
  mir-opt-bisect-limit mir-opt-level mir-preserve-ub mir-strip-debuginfo move-size-limit mutable-noalias
  namespaced-crates next-solver nll-facts nll-facts-dir no-analysis no-codegen no-generate-arange-section
  no-implied-bounds-compat no-leak-check no-link no-parallel-backend no-profiler-runtime no-steal-thir no-trait-vptr
  no-unique-section-names normalize-docs offload on-broken-pipe osx-rpath-install-name packed-bundled-libs
  panic-abort-tests panic-in-drop parse-crate-root-only patchable-function-entry plt polonius pre-link-arg
  pre-link-args precise-enum-drop-elaboration print-codegen-stats print-llvm-passes print-mono-items print-type-sizes
  proc-macro-backtrace proc-macro-execution-strategy profile-closures profile-sample-use profiler-runtime
  query-dep-graph randomize-layout reg-struct-return regparm relax-elf-relocations remap-cwd-prefix remark-dir
  retpoline retpoline-external-thunk sanitizer sanitizer-cfi-canonical-jump-tables sanitizer-cfi-generalize-pointers
  sanitizer-cfi-normalize-integers sanitizer-dataflow-abilist sanitizer-kcfi-arity sanitizer-memory-track-origins
  sanitizer-recover saturating-float-casts self-profile self-profile-counter self-profile-events share-generics
  shell-argfiles simulate-remapped-rust-src-base small-data-threshold span-debug span-free-formats
  split-dwarf-inlining split-dwarf-kind split-dwarf-out-dir split-lto-unit src-hash-algorithm stack-protector
  staticlib-allow-rdylib-deps staticlib-prefer-dynamic strict-init-checks teach temps-dir terminal-urls thinlto
  threads time-llvm-passes time-passes time-passes-format tiny-const-eval-limit tls-model trace-macros
  track-diagnostics translate-remapped-path-to-local-path trap-unreachable treat-err-as-bug trim-diagnostic-paths
  tune-cpu typing-mode-borrowck ub-checks ui-testing uninit-const-chunk-threshold unleash-the-miri-inside-of-you
  unpretty unsound-mir-opts unstable-options use-ctors-section use-sync-unwind validate-mir verbose-asm
  verbose-internals verify-llvm-ir virtual-function-elimination wasi-exec-model wasm-c-abi write-long-types-to-disk
`;

/** The names after `-C`. */
export const CODEGEN_OPTIONS = `
  ar code-model codegen-units collapse-macro-debuginfo control-flow-guard debug-assertions debuginfo
  default-linker-libraries dlltool dwarf-version embed-bitcode extra-filename force-frame-pointers
  force-unwind-tables help incremental inline-threshold instrument-coverage jump-tables link-arg link-args
  link-dead-code link-self-contained linker linker-features linker-flavor linker-plugin-lto llvm-args lto metadata
  no-prepopulate-passes no-redzone no-stack-check no-vectorize-loops no-vectorize-slp opt-level overflow-checks panic
  passes prefer-dynamic profile-generate profile-use relocation-model relro-level remark rpath save-temps soft-float
  split-debuginfo strip symbol-mangling-version target-cpu target-feature unsafe-allow-abi-mismatch
`;

/** The `-Z` options that change what the front end does, in ways that gilt does not model. */
export const UNMODELLED_OPTIONS = `
  annotate-moves contract-checks dump-dep-graph eagerly-emit-delayed-bugs experimental-default-bounds fixed-x18
  fmt-debug future-incompat-test patchable-function-entry reg-struct-return regparm shell-argfiles
  higher-ranked-assumptions identify-regions input-stats ls macro-stats namespaced-crates no-implied-bounds-compat
  print-type-sizes sanitizer span-debug span-free-formats teach trace-macros track-diagnostics
  treat-err-as-bug trim-diagnostic-paths verbose-internals
`;
