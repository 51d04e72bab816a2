// The discriminants of an enum's variants.

import type { DefId } from '../span/def-id.ts';
import { EMPTY_LIST } from './intern.ts';
import { TYPES } from './make.ts';
import { wrap } from './target.ts';
import type { TyCtxt } from './tcx.ts';
import type { Ty } from './ty.ts';

export const discriminantType = (tcx: TyCtxt, adt: DefId): Ty => TYPES[tcx.adtDef(adt).repr.int ?? 'isize'];

/** Kept apart from the queries, as in rustc, so that a cycle's report names only the constant and the layout. */
const computed = (): Map<DefId, readonly bigint[]> => new Map();

/** By variant, with their signs. One that cannot be evaluated counts as not written. */
export function discriminantsOf(tcx: TyCtxt, adt: DefId): readonly bigint[] {
  const known = tcx.store(computed).get(adt);
  if (known) return known;
  const ty = discriminantType(tcx, adt);
  const values: bigint[] = [];
  for (const { discriminant } of tcx.adtDef(adt).variants) {
    const explicit = discriminant && tcx.providers.evaluateConst(tcx, discriminant, EMPTY_LIST);
    values.push(explicit?.kind === 'ConstValue' ? explicit.value : wrap((values.at(-1) ?? -1n) + 1n, ty));
  }
  tcx.store(computed).set(adt, values);
  return values;
}
