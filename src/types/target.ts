// The facts of the one target that is modelled, `x86_64-unknown-linux-gnu`.

import type { FloatName, IntName, Ty, UintName } from './ty.ts';

export type NumberName = IntName | UintName | FloatName;

/** In bytes. */
export const POINTER_SIZE = 8;

/** No value has this many bytes. */
export const OBJECT_SIZE_BOUND = 2 ** 61;

const BITS: Readonly<Record<NumberName, number>> = {
  i8: 8,
  i16: 16,
  i32: 32,
  i64: 64,
  i128: 128,
  isize: 8 * POINTER_SIZE,
  u8: 8,
  u16: 16,
  u32: 32,
  u64: 64,
  u128: 128,
  usize: 8 * POINTER_SIZE,
  f16: 16,
  f32: 32,
  f64: 64,
  f128: 128,
};

export const bitsOf = (name: NumberName): number => BITS[name];

export const isIntegerName = (name: string): name is IntName | UintName => Object.hasOwn(BITS, name) && name[0] !== 'f';

export const isPointerSized = (name: NumberName): boolean => name === 'isize' || name === 'usize';

/** The least and the greatest value of an integer of this width. */
export function integerRange(signed: boolean, bits: number): [min: bigint, max: bigint] {
  const count = 1n << BigInt(bits);
  return signed ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
}

/** The value that has the same low bits in an integer type. */
export function wrap(value: bigint, ty: Ty): bigint {
  if (ty.kind === 'Int') return BigInt.asIntN(bitsOf(ty.name), value);
  return ty.kind === 'Uint' ? BigInt.asUintN(bitsOf(ty.name), value) : value;
}

export const MAX_CHAR = 0x10ffffn;

/** The least and the greatest value of an integer type, `bool` or `char`. */
export function valueBounds(ty: Ty): readonly [min: bigint, max: bigint] | undefined {
  if (ty.kind === 'Bool') return [0n, 1n];
  if (ty.kind === 'Char') return [0n, MAX_CHAR];
  return ty.kind === 'Int' || ty.kind === 'Uint' ? integerRange(ty.kind === 'Int', bitsOf(ty.name)) : undefined;
}
