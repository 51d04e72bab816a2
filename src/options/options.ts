// What the command line asks of one compilation.

import type { RenderOptions } from '../diagnostics/render-options.ts';
import type { Edition } from '../span/edition.ts';

/** The commit of the release that gilt models. The library's paths in diagnostics start with it. */
export const RUSTC_COMMIT = '59807616e1fa2540724bfbac14d7976d7e4a3860';

export const CRATE_TYPES = ['lib', 'rlib', 'staticlib', 'dylib', 'cdylib', 'bin', 'proc-macro', 'sdylib'] as const;
export type CrateType = (typeof CRATE_TYPES)[number];

/** `bootstrap` is a stable release under `RUSTC_BOOTSTRAP=1`, which acts as nightly does. */
export type Channel = 'stable' | 'beta' | 'nightly' | 'bootstrap';

export type LintLevel = 'allow' | 'expect' | 'warn' | 'force-warn' | 'deny' | 'forbid';

export interface ExternEntry {
  /** Empty when the crate is to be searched for. */
  paths: string[];
  addPrelude: boolean;
  isPrivate: boolean;
  mayBeUnused: boolean;
}

export interface Options extends RenderOptions {
  /** `-` is standard input. */
  input: string;
  edition: Edition;
  channel: Channel;
  crateName: string | undefined;
  crateTypes: CrateType[];
  test: boolean;
  /** The text of each `--cfg`, `--check-cfg` and `-Zcrate-attr`, for the parser. */
  cfg: string[];
  checkCfg: string[];
  crateAttrs: string[];
  /** In the order given, with `-` in names read as `_`. */
  lintLevels: [name: string, level: LintLevel][];
  capLints: LintLevel | undefined;
  /** The kinds of `--emit`, each with its path if it has one. */
  emit: Map<string, string | undefined>;
  outDir: string | undefined;
  outFile: string | undefined;
  /** The directories of `-L` in which crates are looked for. */
  searchPaths: string[];
  externs: Map<string, ExternEntry>;
  remapPathPrefix: [from: string, to: string][];
  /** `coherence` is the default: the old solver everywhere else. */
  nextSolver: 'no' | 'coherence' | 'globally';
  /** Without it, only borrow checking finds that a type is not general enough. */
  leakCheck: boolean;
  unpretty: string | undefined;
  parseCrateRootOnly: boolean;
  debugAssertions: boolean;
  overflowChecks: boolean;
  /** Every `-Z` and `-C` option by its dashed name; a bare switch has the value `yes`. */
  unstable: Map<string, string>;
  codegen: Map<string, string>;
}

export function defaultOptions(input: string): Options {
  return {
    input,
    edition: 2015,
    channel: 'bootstrap',
    crateName: undefined,
    crateTypes: [],
    test: false,
    cfg: [],
    checkCfg: [],
    crateAttrs: [],
    lintLevels: [],
    capLints: undefined,
    emit: new Map(),
    outDir: undefined,
    outFile: undefined,
    searchPaths: [],
    externs: new Map(),
    remapPathPrefix: [],
    nextSolver: 'coherence',
    leakCheck: true,
    unpretty: undefined,
    parseCrateRootOnly: false,
    debugAssertions: true,
    overflowChecks: true,
    unstable: new Map(),
    codegen: new Map(),
    errorFormat: 'human',
    shortMessages: false,
    color: false,
    futureIncompatReport: false,
    uiTesting: false,
    deduplicateDiagnostics: true,
    macroBacktrace: false,
    diagnosticWidth: undefined,
  };
}
