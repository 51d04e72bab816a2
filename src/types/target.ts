// The facts of the one target that is modelled, `x86_64-unknown-linux-gnu`.

import type { Ty } from './ty.ts';

/** The width of an integer type on the 64-bit target that is modelled. */
export function bitsOf(name: string): number {
  return name.endsWith('size') ? 64 : Number(name.slice(1));
}

/** The value that has the same low bits in an integer type. */
export function wrap(value: bigint, ty: Ty): bigint {
  if (ty.kind === 'Int') return BigInt.asIntN(bitsOf(ty.name), value);
  return ty.kind === 'Uint' ? BigInt.asUintN(bitsOf(ty.name), value) : value;
}

/** The least and the greatest value of an integer type, `bool` or `char`. */
export function valueBounds(ty: Ty): readonly [min: bigint, max: bigint] | undefined {
  if (ty.kind === 'Bool') return [0n, 1n];
  if (ty.kind === 'Char') return [0n, 0x10ffffn];
  if (ty.kind !== 'Int' && ty.kind !== 'Uint') return undefined;
  const count = 1n << BigInt(bitsOf(ty.name));
  return ty.kind === 'Uint' ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}
