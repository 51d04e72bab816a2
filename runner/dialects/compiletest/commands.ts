// The command lines that compiletest gives the compiler.

import os from 'node:os';
import path from 'node:path';
import type { Command, EnvChanges } from '../../compilers/compiler.ts';
import type { CaseContext, Stage } from '../../pipeline/plan.ts';
import { stemOf } from '../../support/paths.ts';
import { COMPARE_MODE_FLAGS } from '../common/compare-modes.ts';
import { libraryPath } from '../common/crate-files.ts';
import { cfgName } from '../common/directives.ts';
import type { Properties } from '../common/properties.ts';

export const FAKE_PREFIX = '/rustc/FAKE_PREFIX';
export const FAKE_SOURCE_BASE = 'fake-test-src-base';

const CARGO_HOME = process.env.CARGO_HOME ?? path.join(os.homedir(), '.cargo');

export interface Invocation {
  readonly file: string;
  /** Of the file that is compiled, which may be an auxiliary. */
  readonly properties: Properties;
  /** Where the output goes: `-o FILE` or `--out-dir DIR`. */
  readonly output: readonly [string, string];
  readonly auxDir: string;
  readonly stage: Stage;
  readonly optimize?: boolean;
  readonly allowUnused?: boolean;
  readonly searchAuxDir?: boolean;
  readonly incrementalDir: string | undefined;
  readonly trailing: readonly string[];
}

export const nativeFolder = (context: CaseContext): string => path.join(context.buildRoot, 'native');

/** What the compiler and the test's program both get. */
export function commonEnv(context: CaseContext): EnvChanges {
  return {
    CARGO: undefined,
    RUSTC_BOOTSTRAP: '1',
    RUSTC_FORCE_RUSTC_VERSION: 'compiletest',
    RUST_TEST_TMPDIR: context.scratch,
    RUST_TEST_THREADS: process.env.RUST_TEST_THREADS ?? String(context.jobs),
    ...context.dependencies.env,
    ...context.suite.settings.env,
    // Only this value makes the bundled compiler act as a stable release.
    ...(context.compiler.isBundled && refusesUnstable(context) && { RUSTC_BOOTSTRAP: '-1' }),
  };
}

/** A suite that sets `RUSTC_BOOTSTRAP` to anything but 1 tests its compiler as its users get it. */
function refusesUnstable({ suite, toolchain }: CaseContext): boolean {
  const { RUSTC_BOOTSTRAP: bootstrap = '1' } = suite.settings.env;
  return bootstrap === '-1' || (bootstrap !== '1' && !/-(nightly|dev)/.test(toolchain.release));
}

const withoutUnstable = (args: readonly string[]): string[] =>
  args.filter((arg, index) => !arg.startsWith('-Z') && args[index - 1] !== '-Z');

function argsOf(context: CaseContext, invocation: Invocation): string[] {
  const { toolchain, suite, revision, modes } = context;
  const { properties, incrementalDir } = invocation;
  const { switches, edition } = properties;
  const flags = [...suite.settings.flags, ...properties.flags];
  const given = (...prefixes: string[]): boolean => flags.some((flag) => prefixes.some((one) => flag.startsWith(one)));
  const args = [invocation.file, '-Zthreads=1', `-Zsimulate-remapped-rust-src-base=${FAKE_PREFIX}`];
  args.push('-Ztranslate-remapped-path-to-local-path=no');
  for (const folder of [CARGO_HOME, path.join(suite.base, 'vendor')]) {
    args.push('-Z', `ignore-directory-in-diagnostics-source-blocks=${folder}`);
  }
  if (toolchain.sysroot && !given('--sysroot')) args.push('--sysroot', toolchain.sysroot);
  if (toolchain.knowsHost && !given('--target')) args.push(`--target=${toolchain.host}`);
  if (revision !== undefined) args.push('--cfg', cfgName(revision));
  if (!switches.has('no-auto-check-cfg')) {
    args.push('--check-cfg', `cfg(${['test', 'FALSE', ...properties.revisions.map(cfgName)].join(',')})`);
  }
  if (incrementalDir) args.push('-C', `incremental=${incrementalDir}`, '-Z', 'incremental-verify-ich');
  if (invocation.optimize && !flags.some((flag) => flag === '-O' || flag.includes('opt-level'))) args.push('-O');
  if (!given('--error-format')) args.push('--error-format', 'json', '--json', 'future-incompat');
  args.push('-Ccodegen-units=1', '-Zui-testing', '-Zdeduplicate-diagnostics=no', '-Zwrite-long-types-to-disk=no');
  args.push('-Cstrip=debuginfo');
  if (switches.has('remap-src-base')) args.push(`--remap-path-prefix=${suite.root}=${FAKE_SOURCE_BASE}`);
  if (invocation.stage === 'check') args.push('--emit', 'metadata');
  if (!switches.has('no-prefer-dynamic')) args.push('-C', 'prefer-dynamic');
  if (!flags.includes('-o')) args.push(...invocation.output);
  if (invocation.allowUnused) args.push('-A', 'unused', '-W', 'unused_attributes');
  args.push('-A', 'internal_features', '-A', 'unused_parens', '-A', 'unused_braces', '-Crpath');
  if (!given('-g', '-Cdebuginfo=', 'debuginfo=')) args.push('-Cdebuginfo=0');
  args.push(`-Lnative=${nativeFolder(context)}`);
  if (invocation.searchAuxDir) args.push('-L', invocation.auxDir);
  if (switches.has('add-minicore')) args.push('-Cpanic=abort', '-Cforce-unwind-tables=yes');
  if (edition) args.push(`--edition=${edition}`);
  const own = refusesUnstable(context) ? withoutUnstable(args) : args;
  const mode = modes.compareMode ? [COMPARE_MODE_FLAGS[modes.compareMode]] : [];
  return [...own, ...mode, ...flags, ...context.dependencies.flags, ...invocation.trailing];
}

export function compilerCommand(context: CaseContext, invocation: Invocation): Command {
  const { sysroot } = context.toolchain;
  return {
    args: argsOf(context, invocation),
    cwd: context.suite.base,
    env: {
      ...commonEnv(context),
      RUSTC_ICE: '0',
      RUST_BACKTRACE: 'short',
      ...invocation.properties.compilerEnv,
      RUSTC_LOG_COLOR: undefined,
      ...libraryPath(sysroot && path.join(sysroot, 'lib'), invocation.auxDir),
    },
  };
}

export function incrementalDirOf(context: CaseContext, properties: Properties): string | undefined {
  return properties.switches.has('incremental')
    ? path.join(context.outDir, `${stemOf(context.file.path)}.inc`)
    : undefined;
}
