// Operators and casts on numbers, characters and booleans.

import type { BinOp } from '../../thir/nodes.ts';
import { bitsOfFloat, floatOf, isSingle } from '../../types/floats.ts';
import { bitsOf, MAX_CHAR, valueBounds, wrap } from '../../types/target.ts';
import type { Ty } from '../../types/ty.ts';
import { OPAQUE, type Scalar } from '../memory/allocation.ts';

/** The value of an integer's bits. */
export const signed = (bits: bigint, ty: Ty): bigint => (ty.kind === 'Int' ? wrap(bits, ty) : bits);

/** The low bits of an integer's value. */
export function truncated(value: bigint, ty: Ty): bigint {
  return ty.kind === 'Int' || ty.kind === 'Uint' ? BigInt.asUintN(bitsOf(ty.name), value) : value;
}

export const isChar = (bits: bigint): boolean => bits <= MAX_CHAR && (bits < 0xd800n || bits > 0xdfffn);

/** `f16` and `f128` are not modelled, and their values are opaque. */
export const isModelledFloat = (ty: Ty): boolean => ty.kind === 'Float' && (ty.name === 'f32' || ty.name === 'f64');

export const floatBits = (value: number, ty: Ty): Scalar => (isModelledFloat(ty) ? bitsOfFloat(value, ty) : OPAQUE);

export const signBitOf = (ty: Ty): bigint => (ty.kind === 'Float' ? 1n << BigInt(bitsOf(ty.name) - 1) : 0n);

/** Undefined if the operator is no comparison. */
function compare(op: BinOp, a: bigint | number, b: bigint | number): boolean | undefined {
  switch (op) {
    case '==':
      return a === b;
    case '!=':
      return a !== b;
    case '<':
      return a < b;
    case '<=':
      return a <= b;
    case '>':
      return a > b;
    case '>=':
      return a >= b;
    default:
      return undefined;
  }
}

/** The exact result, which may not fit `ty`. A shift takes its distance modulo the width, and a divisor is not zero. */
export function integerOp(op: BinOp, a: bigint, b: bigint, ty: Ty): bigint {
  switch (op) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '%':
      return a % b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case '^':
      return a ^ b;
    case '<<':
      return wrap(a << (b & BigInt(widthOf(ty) - 1)), ty);
    case '>>':
      return a >> (b & BigInt(widthOf(ty) - 1));
    default:
      return compare(op, a, b) ? 1n : 0n;
  }
}

export const widthOf = (ty: Ty): number => (ty.kind === 'Int' || ty.kind === 'Uint' ? bitsOf(ty.name) : 1);

export function floatOp(op: BinOp, lhs: bigint, rhs: bigint, ty: Ty): Scalar {
  if (!isModelledFloat(ty)) return OPAQUE;
  const [a, b] = [floatOf(lhs, ty), floatOf(rhs, ty)];
  switch (op) {
    case '+':
      return floatBits(a + b, ty);
    case '-':
      return floatBits(a - b, ty);
    case '*':
      return floatBits(a * b, ty);
    case '/':
      return floatBits(a / b, ty);
    case '%':
      return floatBits(a % b, ty);
    default:
      return compare(op, a, b) ? 1n : 0n;
  }
}

export function unaryOp(op: '!' | '-', bits: bigint, ty: Ty): bigint {
  if (ty.kind === 'Float') return bits ^ signBitOf(ty);
  if (ty.kind === 'Bool') return bits ^ 1n;
  return truncated(op === '!' ? ~bits : -bits, ty);
}

/** Keeps a trace of the low bits, so that rounding first to a double and then to a single is rounding once. */
function toDoubleForSingle(value: bigint): number {
  const magnitude = value < 0n ? -value : value;
  const excess = BigInt(Math.max(0, magnitude.toString(2).length - 50));
  const kept = (magnitude >> excess) | (BigInt.asUintN(Number(excess), magnitude) === 0n ? 0n : 1n);
  return Number(kept << excess) * (value < 0n ? -1 : 1);
}

export function clamp(value: bigint, ty: Ty): bigint {
  const [min, max] = valueBounds(ty) ?? [value, value];
  if (value < min) return min;
  return value > max ? max : value;
}

export function castNumber(bits: bigint, from: Ty, to: Ty): Scalar {
  if (from.kind !== 'Float') {
    const value = signed(bits, from);
    if (to.kind !== 'Float') return truncated(value, to);
    return floatBits(isSingle(to) ? toDoubleForSingle(value) : Number(value), to);
  }
  if (!isModelledFloat(from)) return OPAQUE;
  const value = floatOf(bits, from);
  if (to.kind === 'Float') return floatBits(value, to);
  const finite = Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));
  return Number.isNaN(value) ? 0n : truncated(clamp(BigInt(Math.trunc(finite)), to), to);
}
