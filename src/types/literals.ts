// The value that a literal has in a type.

import type { LitValue } from '../syntax/ast.ts';
import { wrap } from './target.ts';
import type { Ty } from './ty.ts';
import type { ValTree } from './valtree.ts';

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

/** As `literalValue`, for floats and strings too. */
export function literalValTree(lit: LitValue, ty: Ty, negated: boolean): ValTree | undefined {
  if (lit.kind === 'Str') return lit.value;
  if (lit.kind === 'ByteStr' || lit.kind === 'CStr') {
    const bytes = { variant: 0, fields: Array.from(lit.value, BigInt) };
    return lit.kind === 'CStr' ? { variant: 0, fields: [bytes] } : bytes;
  }
  if (lit.kind !== 'Float') return literalValue(lit, ty, negated);
  const value = Number(lit.value.replaceAll('_', '')) * (negated ? -1 : 1);
  return ty.kind === 'Float' && ty.name === 'f32' ? Math.fround(value) : value;
}
