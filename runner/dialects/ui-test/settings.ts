// The settings of a ui_test suite, and the presets for ui_test itself and for clippy.

import type { CaseOf } from '../../pipeline/plan.ts';
import type { DialectSettings, Settings } from '../../suite/settings.ts';

export interface UiTestSettings {
  readonly 'exit-status': number | 'any';
  readonly 'code-prefix': string;
  readonly 'root-name'?: string;
  readonly rustfix: 'all' | 'machine-applicable' | 'off';
  readonly 'guess-crate-type': boolean;
}

export type UiTestCase = CaseOf<UiTestSettings>;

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
} as const satisfies Partial<UiTestSettings & Settings>;

export const settings: DialectSettings<UiTestSettings> = {
  defaults: { 'exit-status': 1, 'code-prefix': '', rustfix: 'machine-applicable', 'guess-crate-type': true },
  presets: {
    ui_test: { dialect: 'ui_test', compiler: 'rustc', lastResortEdition: '2021' },
    clippy: CLIPPY,
    'clippy-toml': {
      ...CLIPPY,
      env: { ...CLIPPY.env, CLIPPY_CONF_DIR: '{{dir}}' },
      'root-name': '$DIR',
      'guess-crate-type': false,
    },
  },
  keys: ({ exitStatus, string, oneOf, flag }) => ({
    'exit-status': exitStatus,
    'code-prefix': string,
    'root-name': string,
    rustfix: oneOf('all', 'machine-applicable', 'off'),
    'guess-crate-type': flag,
  }),
};
