// Lowers the types in an item's signature, where nothing is inferred.

import type * as hir from '../hir/hir.ts';
import { predicatesOn } from '../hir/inspect/generics.ts';
import { type DefId, parentOf } from '../span/def-id.ts';
import type { Ident, Span } from '../span/span.ts';
import { hasBoundVars } from '../types/binder.ts';
import { queryKey } from '../types/cycle.ts';
import { identityArgs } from '../types/generics.ts';
import { ownerNode } from '../types/hir-nodes.ts';
import type { AssocItem, SpannedClause } from '../types/items.ts';
import { CONST_ERROR, mkTraitPredicate, RE_ERROR, TYPES } from '../types/make.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Const, Region, TraitPredicate, TraitRef, Ty } from '../types/ty.ts';
import { reportUninferredAssocBound } from './errors/assoc-path.ts';
import { reportUndeducedObjectLifetime } from './errors/dyn.ts';
import { reportPlaceholders } from './errors/placeholders.ts';
import { lowerBounds, type PredicateFilter } from './lower/bounds.ts';
import { selectByShape } from './lower/inherent.ts';
import { boundVarsOfParams } from './lower/lifetimes.ts';
import { type InherentSelection, TyLowerer } from './lower/lowerer.ts';

export class ItemLowerer extends TyLowerer {
  readonly infers: boolean = false;

  reInfer(span: Span, object?: hir.Ty): Region {
    if (object) reportUndeducedObjectLifetime(this.tcx, span, object);
    return RE_ERROR;
  }

  tyInfer(span: Span): Ty {
    reportPlaceholders(this.tcx, this.itemDef, [span]);
    return TYPES.error;
  }

  ctInfer(span: Span): Const {
    this.tyInfer(span);
    return CONST_ERROR;
  }

  probeTyParamBounds(span: Span, param: DefId, { name }: Ident): readonly SpannedClause[] {
    return this.tcx.run(TYPE_PARAM_BOUNDS, this.tcx.keyOf(this.itemDef, param, name), span);
  }

  selectInherent(_span: Span, selfTy: Ty, candidates: readonly AssocItem[]): InherentSelection {
    return selectByShape(this.tcx, selfTy, candidates);
  }

  openAssocBound(span: Span, bound: TraitPredicate, name: Ident): TraitRef | undefined {
    if (!hasBoundVars(bound)) return bound;
    reportUninferredAssocBound(this.tcx, this.itemDef, span, bound, name);
    return undefined;
  }
}

const TYPE_PARAM_BOUNDS: Query<readonly SpannedClause[], readonly [item: DefId, param: DefId, name: string]> = {
  compute: (tcx, [item, param, name]) => typeParamBounds(tcx, item, param, name),
  describe: (_, [, param]) =>
    `computing the bounds for type parameter \`${param.kind === 'TyParam' ? param.name : 'Self'}\``,
  subject: ([item]) => item,
};

const SUPERTRAITS_THAT_MAY_DEFINE: Query<readonly SpannedClause[], readonly [trait: DefId, name: string]> = {
  compute: (tcx, [trait, name]) => lowerSupertraits(tcx, trait, { kind: 'TraitsThatMayDefine', name }).flat(),
  describe: (tcx, [trait, name]) =>
    `computing the super traits of ${queryKey(tcx, trait)} with associated type name \`${name}\``,
  subject: ([trait]) => trait,
};

/** The bounds on a parameter that hold in `item`, as far as their traits may have an item `name`. */
function typeParamBounds(tcx: TyCtxt, item: DefId, param: DefId, name: string): SpannedClause[] {
  const declarer = param.kind === 'TyParam' ? parentOf(param) : param;
  const parent = item === declarer ? undefined : tcx.genericsOf(item).parent;
  const ident = { name, span: param.span };
  const out = parent ? [...new ItemLowerer(tcx, parent).probeTyParamBounds(tcx.defSpan(parent), param, ident)] : [];
  if (item === param && item.kind === 'Trait')
    out.push({ clause: mkTraitPredicate(item, identityArgs(tcx, item)), span: tcx.defSpan(item) });
  lowerWhereBounds(new ItemLowerer(tcx, item), param, { kind: 'TraitsThatMayDefine', name }, out);
  return out;
}

/** Adds the bounds that the lowerer's item puts on a type parameter, inline or in its where clause. */
function lowerWhereBounds(lowerer: TyLowerer, param: DefId, filter: PredicateFilter, out: SpannedClause[]): void {
  const generics = ownerNode(lowerer.tcx, lowerer.itemDef)?.generics;
  for (const { boundedTy, bounds, boundGenericParams } of generics ? predicatesOn(generics, param) : []) {
    const outerVars = boundVarsOfParams(boundGenericParams);
    lowerBounds(lowerer, bounds, { selfTy: lowerer.lowerTy(boundedTy), outerVars, filter, out });
  }
}

export function supertraitsThatMayDefine(tcx: TyCtxt, trait: DefId, name: string): readonly SpannedClause[] {
  const node = ownerNode(tcx, trait);
  if (node?.kind !== 'Trait' && node?.kind !== 'TraitAlias') return tcx.explicitSuperPredicatesOf(trait);
  return tcx.run(SUPERTRAITS_THAT_MAY_DEFINE, tcx.keyOf(trait, name));
}

/** The bounds after a trait's colon, and those on `Self` in its where clause. */
export function lowerSupertraits(
  tcx: TyCtxt,
  trait: DefId,
  filter: PredicateFilter,
): [SpannedClause[], SpannedClause[]] {
  const lowerer = new ItemLowerer(tcx, trait);
  const node = ownerNode(tcx, trait);
  const declared: SpannedClause[] = [];
  const selfTy = identityArgs(tcx, trait)[0] as Ty;
  lowerBounds(lowerer, node && 'bounds' in node ? node.bounds : [], { selfTy, outerVars: [], filter, out: declared });
  const fromWhereClause: SpannedClause[] = [];
  lowerWhereBounds(lowerer, trait, filter, fromWhereClause);
  return [declared, fromWhereClause];
}
