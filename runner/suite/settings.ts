// The settings of a suite, and the presets that fill them in.

import type { Rule } from '../support/rust-regex.ts';

export interface NormalizeSetting extends Rule {
  readonly stream: 'stdout' | 'stderr' | 'both';
}

export interface DependencySetting {
  readonly manifest: string;
  readonly optional: boolean;
  readonly locked: boolean;
  /** What the manifest provides, for when it cannot be read. */
  readonly crates: readonly string[];
}

/** The keys are those of `gilt.toml`; docs/configuration.md explains them. */
export interface Settings {
  readonly dialect: 'compiletest' | 'ui_test' | 'plain';
  readonly compiler: string;
  readonly flags: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly edition?: string;
  readonly extension: string;
  readonly exclude: readonly string[];
  readonly inputs: readonly string[];
  readonly normalize: readonly NormalizeSetting[];
  readonly dependencies?: DependencySetting;
  readonly 'allow-failure': boolean;
  readonly 'exit-status': number | 'any';
  readonly 'code-prefix': string;
  readonly 'root-name'?: string;
  readonly rustfix: 'all' | 'machine-applicable' | 'off';
  readonly comment: string;
  readonly args: readonly string[];
  readonly diagnostic?: string;
}

export const DEFAULT_SETTINGS: Settings = {
  dialect: 'compiletest',
  compiler: 'bundled',
  flags: [],
  env: {},
  extension: 'rs',
  exclude: [],
  inputs: [],
  normalize: [],
  'allow-failure': false,
  'exit-status': 1,
  'code-prefix': '',
  rustfix: 'machine-applicable',
  comment: '//',
  args: ['{{file}}'],
};

const CLIPPY = {
  dialect: 'ui_test',
  compiler: 'clippy-driver',
  edition: '2024',
  flags: [
    '--emit=metadata',
    '-Aunused',
    '-Ainternal_features',
    '-Zui-testing',
    '-Zdeduplicate-diagnostics=no',
    '-Dwarnings',
  ],
  env: {
    CLIPPY_CONF_DIR: 'tests',
    CLIPPY_DISABLE_DOCS_LINKS: 'true',
    RUSTC_ICE: '0',
    RUSTC_BOOTSTRAP: '1',
    CARGO_PKG_VERSION: '0.1.95',
  },
  'exit-status': 'any',
  'code-prefix': 'clippy::',
  rustfix: 'all',
  dependencies: {
    manifest: 'clippy_test_deps/Cargo.toml',
    optional: true,
    locked: true,
    crates: ['libc', 'regex', 'serde', 'quote', 'syn', 'futures', 'parking_lot', 'tokio', 'itertools'],
  },
} as const satisfies Partial<Settings>;

export const PRESETS = {
  compiletest: {},
  ui_test: { dialect: 'ui_test', compiler: 'rustc', edition: '2021' },
  clippy: CLIPPY,
  'clippy-toml': {
    ...CLIPPY,
    env: { ...CLIPPY.env, CLIPPY_CONF_DIR: '{{dir}}' },
    'root-name': '$DIR',
  },
} as const satisfies Record<string, Partial<Settings>>;

export function rulesFor(settings: Settings, stream: 'stdout' | 'stderr'): Rule[] {
  return settings.normalize.filter((rule) => rule.stream === stream || rule.stream === 'both');
}
