// What the bounds of an opaque or associated type say.

import { instantiate } from './binder.ts';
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
