// Lowers the `[const]` bounds of a definition, which are kept apart from its other clauses.

import type { DefId } from '../span/def-id.ts';
import { DUMMY_SP } from '../span/span.ts';
import { identityArgs, typeAt } from '../types/generics.ts';
import { ownerNode } from '../types/hir-nodes.ts';
import type { ConstBound, SpannedClause } from '../types/items.ts';
import { mkHostEffect, mkTraitPredicate } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { explicitItemBounds } from './item-bounds.ts';
import { ItemLowerer, lowerSupertraits } from './item-lowerer.ts';
import { lowerBounds, type PredicateFilter } from './lower/bounds.ts';
import { lowerWherePredicate } from './predicates-of.ts';

const CONST_IF_CONST: PredicateFilter = { kind: 'ConstIfConst' };

const isConstBound = (bound: SpannedClause): bound is ConstBound =>
  bound.clause.kind === 'HostEffect' && bound.clause.constness === 'Maybe';

export function lowerConstConditions(tcx: TyCtxt, def: DefId): ConstBound[] {
  const node = def.kind === 'OpaqueTy' ? undefined : ownerNode(tcx, def);
  if (!node) return [];
  const lowerer = new ItemLowerer(tcx, def);
  const out = node.generics.predicates.flatMap((predicate) =>
    predicate.kind === 'Region' ? [] : lowerWherePredicate(lowerer, predicate, CONST_IF_CONST),
  );
  if (node.kind === 'Trait' || node.kind === 'TraitAlias') {
    const args = identityArgs(tcx, def);
    if (node.kind === 'Trait') out.push({ clause: mkHostEffect(mkTraitPredicate(def, args), 'Maybe'), span: DUMMY_SP });
    lowerBounds(lowerer, node.bounds, { selfTy: typeAt(args, 0), outerVars: [], filter: CONST_IF_CONST, out });
  }
  return out.filter(isConstBound);
}

export function lowerImpliedConstBounds(tcx: TyCtxt, def: DefId): ConstBound[] {
  const isTrait = def.kind === 'Trait' || def.kind === 'TraitAlias';
  const bounds = isTrait
    ? lowerSupertraits(tcx, def, CONST_IF_CONST).flat()
    : explicitItemBounds(tcx, def, CONST_IF_CONST);
  return bounds.filter(isConstBound);
}
