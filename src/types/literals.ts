// The value that a literal has in a type.

import type * as hir from '../hir/hir.ts';
import type { LitValue } from '../syntax/ast.ts';
import { bitsOfFloat, isSingle } from './floats.ts';
import { mkConstBranch, mkConstValue, mkSlice, TYPES } from './make.ts';
import { wrap } from './target.ts';
import type { Const, Ty } from './ty.ts';

/** The value of a literal, if it can have type `ty`. */
export function literalValue(lit: LitValue, ty: Ty, negated: boolean): bigint | undefined {
  if (lit.kind === 'Int') {
    const fits = ty.kind === 'Int' || (ty.kind === 'Uint' && !negated);
    return fits && (lit.suffix ?? ty.name) === ty.name ? wrap(negated ? -lit.value : lit.value, ty) : undefined;
  }
  if (negated) return undefined;
  if (lit.kind === 'Byte') return ty.kind === 'Uint' && ty.name === 'u8' ? BigInt(lit.value) : undefined;
  if (lit.kind === 'Bool') return ty.kind === 'Bool' ? BigInt(lit.value) : undefined;
  return lit.kind === 'Char' && ty.kind === 'Char' ? BigInt(lit.value.codePointAt(0) ?? 0) : undefined;
}

/** As `literalValue`, for floats too. */
export function literalNumber(lit: LitValue, ty: Ty, negated: boolean): bigint | number | undefined {
  if (lit.kind !== 'Float') return literalValue(lit, ty, negated);
  const value = Number(lit.value.replaceAll('_', '')) * (negated ? -1 : 1);
  return isSingle(ty) ? Math.fround(value) : value;
}

/** The value tree of any literal. */
export function literalTree(lit: LitValue, ty: Ty, negated: boolean): Const | undefined {
  if (ty.kind === 'Ref') {
    const pointee = literalTree(lit, ty.pointee, negated);
    return pointee && mkConstBranch(ty, 0, [pointee]);
  }
  if (lit.kind === 'Str' || lit.kind === 'ByteStr' || lit.kind === 'CStr') {
    const bytes = lit.kind === 'Str' ? new TextEncoder().encode(lit.value) : lit.value;
    const elements = Array.from(bytes, (byte) => mkConstValue(TYPES.u8, BigInt(byte)));
    return mkConstBranch(ty, 0, lit.kind === 'CStr' ? [mkConstBranch(mkSlice(TYPES.u8), 0, elements)] : elements);
  }
  const value = literalNumber(lit, ty, negated);
  return value === undefined ? undefined : mkConstValue(ty, typeof value === 'number' ? bitsOfFloat(value, ty) : value);
}

/** The value of an expression that is an integer, a `bool` or a `char` written out, perhaps negated. */
export function literalConst(expr: hir.Expr, ty: Ty): Const | undefined {
  const negated = expr.kind === 'Unary' && expr.op === '-';
  const operand = expr.kind === 'Unary' && negated ? expr.operand : expr;
  const value = operand.kind === 'Lit' ? literalValue(operand.lit, ty, negated) : undefined;
  return value === undefined ? undefined : mkConstValue(ty, value);
}
