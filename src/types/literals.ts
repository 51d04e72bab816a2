// The value that a literal has in a type.

import type { LitValue } from '../syntax/ast.ts';
import { wrap } from './target.ts';
import type { Ty } from './ty.ts';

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
