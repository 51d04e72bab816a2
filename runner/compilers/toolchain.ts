// What a rustc-like compiler says about itself and its target. A program that does not answer gets this machine's facts.

import os from 'node:os';
import { linesOf } from '../support/text.ts';
import { type Compiler, exitStatus } from './compiler.ts';

export type TargetSpec = Readonly<Record<string, unknown>>;

export interface Toolchain {
  /** As the compiler words it, if it does. */
  readonly version: string | undefined;
  readonly host: string;
  readonly release: string;
  readonly commitHash: string | undefined;
  readonly commitDate: string | undefined;
  readonly llvmVersion: string | undefined;
  readonly sysroot: string | undefined;
  /** Whether `-vV` named the host; if not, the compiler is given no `--target`. */
  readonly knowsHost: boolean;
  /** The lines of `--print cfg`. */
  readonly cfgs: readonly string[];
  /** The values that `--print cfg` gives a name. */
  cfg(name: string): readonly string[];
  /** The rarer questions are asked when a test needs them. */
  targetSpec(): Promise<TargetSpec>;
  allTargetSpecs(): Promise<Readonly<Record<string, TargetSpec>>>;
  crateTypes(): Promise<readonly string[]>;
  /** The error codes and lints that the bundled compiler cannot produce. */
  missing(): Promise<ReadonlySet<string>>;
}

const ALL_CRATE_TYPES = ['bin', 'cdylib', 'dylib', 'lib', 'proc-macro', 'rlib', 'staticlib'];

export function channelOf(release: string): string {
  if (/-(nightly|dev)/.test(release)) return 'nightly';
  return release.includes('-beta') ? 'beta' : 'stable';
}

/** A nightly is named for the day after its last commit. */
export const nightlyDate = (commitDate = ''): string | undefined =>
  new Date(Date.parse(commitDate) + 24 * 3600 * 1000).toJSON()?.slice(0, 10);

function machineFacts(): { host: string; cfg: string } {
  const arch = os.machine() === 'arm64' ? 'aarch64' : os.machine();
  const systems: Record<string, string[]> = {
    darwin: ['apple-darwin', 'macos', 'unix', ''],
    win32: ['pc-windows-msvc', 'windows', 'windows', 'msvc'],
  };
  const [rest, system, family, env] = systems[process.platform] ?? ['unknown-linux-gnu', 'linux', 'unix', 'gnu'];
  const target = { arch, os: system, family, env, endian: 'little', pointer_width: '64' };
  const lines = Object.entries(target).map(([name, value]) => `target_${name}="${value}"`);
  return { host: `${arch}-${rest}`, cfg: ['panic="unwind"', ...lines].join('\n') };
}

function parseCfg(text: string): Map<string, string[]> {
  const values = new Map<string, string[]>();
  for (const [, name, value] of text.matchAll(/^(\w+)="(.*)"$/gm)) {
    values.set(name, [...(values.get(name) ?? []), value]);
  }
  return values;
}

function parseObject<T>(text: string): Record<string, T> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

export async function queryToolchain(compiler: Compiler, isRustc: boolean): Promise<Toolchain> {
  const answers = new Map<string, Promise<string>>();
  const ask = async (...args: string[]): Promise<string> => {
    if (!isRustc && args[0] !== '--version') return '';
    const answer =
      answers.get(args.join(' ')) ??
      compiler
        .compile({ args, cwd: process.cwd(), env: { RUSTC_BOOTSTRAP: '1' } })
        .then((output) => (exitStatus(output) === 0 ? output.stdout : ''));
    answers.set(args.join(' '), answer);
    return answer;
  };
  const askUnstable = async (what: string): Promise<string> =>
    compiler.isBundled ? '' : ask('-Zunstable-options', `--print=${what}`);

  const [version, sysroot, printedCfg] = await Promise.all([
    ask(isRustc ? '-vV' : '--version'),
    ask('--print', 'sysroot'),
    ask('--print', 'cfg'),
  ]);
  const field = (name: string): string | undefined => new RegExp(`^${name}: (.+)$`, 'm').exec(version)?.[1].trim();

  const named = /^.{0,100}\d\.\d.{0,100}$/m.exec(version)?.[0].trim();
  const machine = machineFacts();
  const cfgText = printedCfg.includes('target_arch=') ? printedCfg : machine.cfg;
  const cfg = parseCfg(cfgText);
  return {
    version: compiler.isBundled ? `${named} (build ${compiler.id.slice(0, 9)})` : named,
    host: field('host') ?? machine.host,
    knowsHost: field('host') !== undefined,
    release: field('release') ?? '',
    commitHash: field('commit-hash'),
    commitDate: field('commit-date'),
    llvmVersion: field('LLVM version'),
    sysroot: /^(\/|[A-Za-z]:).*/.exec(sysroot)?.[0],
    cfgs: linesOf(cfgText),
    cfg: (name) => cfg.get(name) ?? [],
    targetSpec: async () => ({
      'dynamic-linking': compiler.isBundled,
      ...parseObject(await askUnstable('target-spec-json')),
    }),
    allTargetSpecs: async () => parseObject(await askUnstable('all-target-specs-json')),
    missing: async () => new Set(compiler.isBundled ? linesOf(await ask('--print=missing')) : []),
    crateTypes: async () => {
      const printed = linesOf(await askUnstable('supported-crate-types'));
      return printed.length > 0 ? printed : ALL_CRATE_TYPES;
    },
  };
}
