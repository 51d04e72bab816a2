// The conditions under which compiletest skips a test, answered from the compiler's own account of its target.

import fs from 'node:fs';
import path from 'node:path';
import { channelOf } from '../../compilers/toolchain.ts';
import type { SuiteContext } from '../../pipeline/plan.ts';
import { DirectiveError } from '../../support/errors.ts';
import { isFolder } from '../../support/paths.ts';
import { words } from '../../support/text.ts';
import type { Directive } from './directives.ts';

type Context = Pick<SuiteContext, 'compiler' | 'toolchain' | 'modes'>;

/** What some target of rustc 1.95 is called by. A newer compiler is asked about any other name. */
const TARGET_NAMES = words(`aix amdhsa android cuda cygwin dragonfly emscripten espidf freebsd fuchsia haiku helenos
  hermit horizon hurd illumos ios l4re linux lynxos178 macos managarm motor netbsd none nto nuttx openbsd psp psx qurt
  redox rtems solaris solid_asp3 teeos trusty tvos uefi unknown vexos visionos vita vxworks wasi watchos windows xous zkvm
  gnu macabi mlibc msvc musl newlib nto70 nto71 nto71_iosock nto80 ohos p1 p2 p3 relibc sgx sim uclibc v5
  abi64 abiv2 abiv2hf eabi eabihf elfv1 elfv2 fortanix ilp32 ilp32e llvm softfloat spe uwp vec-extabi x32
  aarch64 amdgpu arm arm64ec avr bpf csky hexagon loongarch32 loongarch64 m68k mips mips32r6 mips64 mips64r6 msp430
  nvptx64 powerpc powerpc64 riscv32 riscv64 s390x sparc sparc64 spirv wasm32 wasm64 x86 x86_64 xtensa
  unix wasm 16bit 32bit 64bit endian-big thumb i586 apple elf wasm32-bare`);

const OTHER_NAMES =
  words(`test auxiliary bundled stable beta nightly cross-compile dist remote enzyme stage0 stage1 stage2
  rustc-debug-assertions std-debug-assertions std-remap-debuginfo parallel-frontend coverage-map coverage-run cdb gdb lldb
  compare-mode-next-solver compare-mode-next-solver-coherence compare-mode-polonius compare-mode-split-dwarf
  compare-mode-split-dwarf-single`);

const KNOWN_NAMES = new Set([...TARGET_NAMES, ...OTHER_NAMES]);
const TRIPLE =
  /^(aarch64|arm|avr|bpf|i[3-7]86|loongarch|mips|nvptx|powerpc|riscv|s390x|sparc|thumb|wasm|x86_64)\w*(-wasi\w*|-none|-[\w.]+(-[\w.]+)+)$/;
const SANITIZERS = words(
  `address cfi dataflow hwaddress kcfi leak memory memtag realtime safestack shadow-call-stack thread`,
);

function hasTargetFile({ toolchain }: Context, folder: string, pattern: RegExp): boolean {
  const parent = path.join(toolchain.sysroot ?? '', 'lib/rustlib', toolchain.host, folder);
  return (
    toolchain.sysroot !== undefined && isFolder(parent) && fs.readdirSync(parent).some((name) => pattern.test(name))
  );
}

const specOf = async ({ toolchain }: Context, key: string): Promise<unknown> => (await toolchain.targetSpec())[key];
const isWasm = ({ toolchain }: Context): boolean => toolchain.cfg('target_family').includes('wasm');
const commaList = (value: string): string[] => words(value.replaceAll(',', ' '));

async function hasSanitizer(context: Context, name: string): Promise<boolean> {
  const supported = await specOf(context, 'supported-sanitizers');
  return Array.isArray(supported) && supported.includes(name);
}

/** Negative if the compiler's LLVM is older. Missing parts are 0. */
function compareLlvm({ toolchain }: Context, version: string, parts = 3): number {
  const [own, other] = [toolchain.llvmVersion ?? version, version].map((text) =>
    text
      .trim()
      .split('.')
      .map((part) => Number.parseInt(part, 10)),
  );
  for (let index = 0; index < parts; index++) {
    const difference = (own[index] ?? 0) - (other[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

export function supportsAsm(toolchain: Context['toolchain']): boolean {
  return /^(x86|arm|aarch64|riscv|loongarch|s390x|powerpc)/.test(toolchain.cfg('target_arch')[0]);
}

type Requirement = (context: Context, value: string) => boolean | Promise<boolean>;

const NEEDS: Readonly<Record<string, Requirement>> = {
  'needs-threads': (context) => !isWasm(context),
  'needs-subprocess': (context) => !isWasm(context),
  'needs-asm-support': ({ toolchain }) => supportsAsm(toolchain),
  'needs-run-enabled': () => true,
  'needs-deterministic-layouts': () => true,
  'needs-target-std': () => true,
  'needs-symlink': () => process.platform !== 'win32',
  'needs-git-hash': ({ toolchain }) => toolchain.commitHash !== undefined,
  'needs-enzyme': () => false,
  'needs-offload': () => false,
  'needs-dlltool': () => false,
  'needs-rustc-debug-assertions': () => false,
  'needs-std-debug-assertions': () => false,
  'needs-unwind': ({ toolchain }) => toolchain.cfg('panic').includes('unwind'),
  'needs-dynamic-linking': async (context) => (await specOf(context, 'dynamic-linking')) === true,
  'needs-xray': async (context) => (await specOf(context, 'supports-xray')) === true,
  'needs-relocation-model-pic': async (context) => ((await specOf(context, 'relocation-model')) ?? 'pic') === 'pic',
  'needs-sanitizer-support': (context) => hasTargetFile(context, 'lib', /^librustc-.*_rt\..*\.a$/),
  'needs-profiler-runtime': (context) => hasTargetFile(context, 'lib', /^libprofiler_builtins-/),
  'needs-rust-lld': (context) => hasTargetFile(context, 'bin', /^rust-lld/),
  ...Object.fromEntries(
    SANITIZERS.map((name) => [`needs-sanitizer-${name}`, (context: Context) => hasSanitizer(context, name)]),
  ),
};

const NEEDS_WITH_VALUE: Readonly<Record<string, Requirement>> = {
  'needs-crate-type': async ({ toolchain }, value) => {
    const supported = await toolchain.crateTypes();
    return commaList(value).every((type) => supported.includes(type));
  },
  'needs-target-has-atomic': ({ toolchain }, value) =>
    commaList(value).every((size) => toolchain.cfg('target_has_atomic').includes(size)),
  'needs-llvm-components': () => true,
  'needs-backends': (_, value) => words(value).includes('llvm'),
  'ignore-backends': (_, value) => !words(value).includes('llvm'),
  'min-llvm-version': (context, value) => compareLlvm(context, value) >= 0,
  'max-llvm-major-version': (context, value) => compareLlvm(context, value, 1) <= 0,
  'exact-llvm-major-version': (context, value) => compareLlvm(context, value, 1) === 0,
};

export const conditionTakesValue = (name: string): boolean => Object.hasOwn(NEEDS_WITH_VALUE, name);

export function conditionNames(): string[] {
  const platforms = [...KNOWN_NAMES].flatMap((name) => [`ignore-${name}`, `only-${name}`]);
  return [...Object.keys(NEEDS), ...Object.keys(NEEDS_WITH_VALUE), ...platforms];
}

const subjectOf = (name: string): string | undefined => /^(?:ignore|only)-(.+)$/.exec(name)?.[1];

/** Whether a name is a condition for every compiler. */
export function isCondition(name: string): boolean {
  if (Object.hasOwn(NEEDS, name) || conditionTakesValue(name)) return true;
  const subject = subjectOf(name) ?? '';
  const [, system = '', env = ''] = /^(\w+)-(\w+)$/.exec(subject) ?? [];
  return KNOWN_NAMES.has(subject) || TRIPLE.test(subject) || (KNOWN_NAMES.has(system) && KNOWN_NAMES.has(env));
}

/** Whether a name is a condition on a target that only this compiler knows. */
export async function namesNewTarget(name: string, { toolchain }: Context): Promise<boolean> {
  const subject = subjectOf(name);
  if (subject === undefined) return false;
  return Object.entries(await toolchain.allTargetSpecs()).some(([triple, spec]) =>
    [triple, spec?.os, spec?.env, spec?.abi, spec?.arch].includes(subject),
  );
}

async function holds(subject: string, context: Context): Promise<boolean> {
  const { toolchain, compiler, modes } = context;
  const { host, cfg } = toolchain;
  switch (subject) {
    case 'test':
    case 'auxiliary':
      return true;
    case 'bundled':
      return compiler.isBundled;
    case 'thumb':
    case 'i586':
      return host.startsWith(subject);
    case 'apple':
      return host.includes(subject);
    case 'elf':
      return ((await specOf(context, 'binary-format')) ?? 'elf') === 'elf';
    case 'dist':
      return process.env.COMPILETEST_ENABLE_DIST_TESTS === '1';
    default:
      return [
        host,
        channelOf(toolchain.release),
        ...['os', 'env', 'abi', 'arch', 'family'].flatMap((name) => cfg(`target_${name}`)),
        `${cfg('target_os')}-${cfg('target_env')}`,
        `${cfg('target_pointer_width')}bit`,
        `endian-${cfg('target_endian')}`,
        `compare-mode-${modes.compareMode}`,
      ].includes(subject);
  }
}

async function isMet({ name, value, line }: Directive, context: Context): Promise<boolean> {
  if (conditionTakesValue(name)) {
    if (
      value !== undefined &&
      name.includes('llvm-') &&
      name.endsWith('version') &&
      !/^\s*\d+(\.\d+)*\s*$/.test(value)
    ) {
      throw new DirectiveError(line, `\`${name}\` needs a version, such as 21`);
    }
    return value === undefined || NEEDS_WITH_VALUE[name](context, value);
  }
  if (Object.hasOwn(NEEDS, name)) return NEEDS[name](context, '');
  return (await holds(subjectOf(name) ?? '', context)) === name.startsWith('only-');
}

/** The reason to skip, which quotes the first condition that asks for it. */
export async function skipReason(conditions: readonly Directive[], context: Context): Promise<string | undefined> {
  for (const condition of conditions) {
    if (await isMet(condition, context)) continue;
    const { name, value, remark } = condition;
    const note = (remark ?? value)?.trim();
    if (conditionTakesValue(name)) return `${name}: ${note}`;
    return note ? `${name} (${note.replace(/^\((.*)\)$/, '$1')})` : name;
  }
  return undefined;
}
