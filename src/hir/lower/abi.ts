// The calling conventions that `extern` can name.

import { gateFeature } from '../../options/feature-error.ts';
import type { FeatureName } from '../../options/features.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { Extern, StrLit } from '../../syntax/ast.ts';
import type { LoweringCtxt } from './context.ts';
import { reportInvalidAbi, reportUnsupportedAbi } from './errors/types.ts';

const withUnwind = (names: string): string[] => names.split(' ').flatMap((name) => [name, `${name}-unwind`]);

const STABLE = ['Rust', 'efiapi', ...withUnwind('C aapcs cdecl fastcall stdcall system sysv64 thiscall win64')];

const UNSTABLE = new Map<string, FeatureName>([
  ['avr-interrupt', 'abi_avr_interrupt'],
  ['avr-non-blocking-interrupt', 'abi_avr_interrupt'],
  ['cmse-nonsecure-call', 'abi_cmse_nonsecure_call'],
  ['cmse-nonsecure-entry', 'cmse_nonsecure_entry'],
  ['custom', 'abi_custom'],
  ['gpu-kernel', 'abi_gpu_kernel'],
  ['msp430-interrupt', 'abi_msp430_interrupt'],
  ['ptx-kernel', 'abi_ptx'],
  ['riscv-interrupt-m', 'abi_riscv_interrupt'],
  ['riscv-interrupt-s', 'abi_riscv_interrupt'],
  ['rust-call', 'unboxed_closures'],
  ['rust-cold', 'rust_cold_cc'],
  ['rust-invalid', 'rustc_attrs'],
  ['rust-preserve-none', 'rust_preserve_none_cc'],
  ['unadjusted', 'abi_unadjusted'],
  ['vectorcall', 'abi_vectorcall'],
  ['vectorcall-unwind', 'abi_vectorcall'],
  ['x86-interrupt', 'abi_x86_interrupt'],
]);

/** Those that x86-64 does not have. */
const OF_OTHER_TARGETS = /^(aapcs|fastcall|stdcall|thiscall|avr|cmse|gpu|msp430|ptx|riscv)/;

export function lowerAbi(lcx: LoweringCtxt, abi: StrLit | undefined): string {
  if (!abi) return 'C';
  const { value, span } = abi;
  const feature = UNSTABLE.get(value);
  if (!feature && !STABLE.includes(value)) {
    reportInvalidAbi(lcx, abi, findBestMatchForName([...STABLE, ...UNSTABLE.keys()].sort(), value));
    return 'Rust';
  }
  if (OF_OTHER_TARGETS.test(value)) reportUnsupportedAbi(lcx, abi);
  const isInternal = value === 'unadjusted' || value === 'rust-invalid';
  const status = isInternal ? 'an implementation detail and perma-unstable' : 'experimental and subject to change';
  if (feature) gateFeature(lcx.sess, feature, span, `the extern "${value}" ABI is ${status}`);
  return value;
}

export function lowerExtern(lcx: LoweringCtxt, ext: Extern | undefined): string {
  return ext ? lowerAbi(lcx, ext.abi) : 'Rust';
}
