// What the bounds of an opaque or associated type say, and which opaque types lead to which.

import type { DefId } from '../span/def-id.ts';
import { instantiate } from './binder.ts';
import { walk } from './fold.ts';
import type { TyCtxt } from './tcx.ts';
import type { AliasTy, Clause, Ty } from './ty.ts';

export const boundsOf = (tcx: TyCtxt, { def, args }: AliasTy): Clause[] =>
  tcx.explicitItemBounds(def).map(({ clause }) => instantiate(clause, args));

/** The `R` of `Future<Output = R>` among some bounds. */
export function futureOutput(tcx: TyCtxt, bounds: readonly Clause[]): Ty | undefined {
  for (const bound of bounds) {
    const isOutput = bound.kind === 'Projection' && tcx.isLangItem(bound.alias.def.parent, 'future_trait');
    if (isOutput && bound.term.sort === 'Ty') return bound.term;
  }
  return undefined;
}

/** Each `impl Trait` of a trait's method that is in `output`, or in the bounds of one that is. */
export function returnedOpaques(tcx: TyCtxt, method: DefId, output: Ty): AliasTy[] {
  const found = new Map<DefId, AliasTy>();
  const collect = (value: unknown): void => {
    for (const ty of walk(value)) {
      if (ty.kind !== 'Alias' || ty.def.kind !== 'OpaqueTy' || found.has(ty.def)) continue;
      if (tcx.opaqueOrigin(ty.def).parent === method) found.set(ty.def, ty);
    }
  };
  collect(output);
  for (const alias of found.values()) collect(boundsOf(tcx, alias));
  return [...found.values()];
}

/** Whether an opaque type is part of its own hidden type, as far as `hiddenTypeOf` knows the hidden types. */
export function hidesItself(start: DefId, hiddenTypeOf: (opaque: DefId) => Ty | undefined): boolean {
  const reached = new Set([start]);
  for (const def of reached) {
    for (const ty of walk(hiddenTypeOf(def))) {
      if (ty.kind !== 'Alias' || ty.aliasKind !== 'Opaque') continue;
      if (ty.def === start) return true;
      reached.add(ty.def);
    }
  }
  return false;
}
