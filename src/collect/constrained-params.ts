// Which generic parameters are determined once some types are known.

import { walk } from '../types/fold.ts';
import { expandFreeAliases } from '../types/free-aliases.ts';
import { aliasTraitRef } from '../types/generics.ts';
import type { SpannedClause } from '../types/items.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { GenericArg, TraitRef } from '../types/ty.ts';

function indexesOf(args: readonly GenericArg[]): Set<number> {
  const indexes = new Set<number>();
  for (const arg of args) {
    if (arg.kind === 'Param' || arg.kind === 'ReEarlyParam' || arg.kind === 'ConstParam') indexes.add(arg.index);
  }
  return indexes;
}

/** The indexes of all parameters in a value. */
export const mentionedParams = (value: unknown): Set<number> => indexesOf(walk(value));

/** Those that knowing the value determines: different arguments of an alias can give the same type. */
export function constrainedParams(tcx: TyCtxt, value: unknown): Set<number> {
  return indexesOf(
    walk(expandFreeAliases(tcx, value), (arg) => arg.kind !== 'Alias' && arg.kind !== 'ConstUnevaluated'),
  );
}

/**
 * Puts first the projection clauses that determine further parameters, each after those that determine its inputs,
 * and adds those parameters to `known`. A projection of `implTraitRef` itself determines nothing.
 */
export function orderByConstraining(
  tcx: TyCtxt,
  predicates: readonly SpannedClause[],
  implTraitRef: TraitRef | undefined,
  known: Set<number>,
): SpannedClause[] {
  const ordered = [...predicates];
  for (let settled = 0, before = -1; before !== settled; ) {
    before = settled;
    for (let at = settled; at < ordered.length; at++) {
      const { clause } = ordered[at];
      if (clause.kind !== 'Projection') continue;
      const traitRef = aliasTraitRef(tcx, clause.alias);
      if (traitRef.def === implTraitRef?.def && traitRef.args === implTraitRef.args) continue;
      if (![...mentionedParams(clause.alias.args)].every((index) => known.has(index))) continue;
      for (const index of constrainedParams(tcx, clause.term)) known.add(index);
      [ordered[settled], ordered[at]] = [ordered[at], ordered[settled]];
      settled++;
    }
  }
  return ordered;
}
