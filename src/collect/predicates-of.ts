// The clauses that each definition states: its bounds, its where clause and its supertraits.

import { listedNames } from '../attrs/gates/features.ts';
import type * as hir from '../hir/hir.ts';
import { predicatesOn } from '../hir/inspect/generics.ts';
import type { DefId } from '../span/def-id.ts';
import { DUMMY_SP } from '../span/span.ts';
import { hasName } from '../syntax/attr.ts';
import { isGenericExpr } from '../types/abstract-consts.ts';
import { queryKey } from '../types/cycle.ts';
import { identityArgs, paramAsArg, typeAt } from '../types/generics.ts';
import { ownerNode } from '../types/hir-nodes.ts';
import type { GenericPredicates, SpannedClause } from '../types/items.ts';
import { mkConstArgHasType, mkOutlives, mkTraitPredicate, mkUnstableFeature, mkWellFormed } from '../types/make.ts';
import type { Query } from '../types/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Clause, Const, Ty } from '../types/ty.ts';
import { constrainedParams, orderByConstraining } from './constrained-params.ts';
import { evaluatableClauses, predicatesOfExpr } from './generic-exprs.ts';
import { findParam } from './generics-of.ts';
import { ItemLowerer, lowerSupertraits } from './item-lowerer.ts';
import { ALL_PREDICATES, implicitSizedness, lowerBounds, type PredicateFilter } from './lower/bounds.ts';
import { boundVarsOfParams } from './lower/lifetimes.ts';
import { lowerBoundedTy } from './lower/return-type.ts';

export function predicatesOf(tcx: TyCtxt, def: DefId): GenericPredicates {
  const explicit = tcx.explicitPredicatesOf(def);
  const added = [...tcx.inferredOutlivesOf(def)];
  if (def.kind === 'Trait' || def.kind === 'TraitAlias') {
    added.push({ clause: mkTraitPredicate(def, identityArgs(tcx, def)), span: DUMMY_SP });
  }
  return added.length === 0 ? explicit : { parent: explicit.parent, predicates: [...explicit.predicates, ...added] };
}

export function explicitPredicatesOf(tcx: TyCtxt, def: DefId): GenericPredicates {
  if (isGenericExpr(tcx, def)) return predicatesOfExpr(tcx, def);
  const { parent } = tcx.genericsOf(def);
  if (def.kind !== 'Trait') return { parent, predicates: writtenPredicates(tcx, def) };
  // A trait's bounds on its own associated types count as the item bounds of those.
  const args = identityArgs(tcx, def);
  const isOwnAssocTy = (ty: Ty | undefined) => ty?.kind === 'Alias' && ty.def.parent === def && ty.args === args;
  return {
    parent,
    predicates: tcx.run(TRAIT_PREDICATES, def).filter(({ clause }) => !isOwnAssocTy(boundedTy(clause))),
  };
}

/** All that a trait's header says, the bounds on its associated types included. */
export const TRAIT_PREDICATES: Query<readonly SpannedClause[]> = {
  describe: (tcx, def) => `computing explicit predicates of trait ${queryKey(tcx, def)}`,
  compute: writtenPredicates,
};

/** The type that a clause is about. */
export function boundedTy(clause: Clause): Ty | undefined {
  if (clause.kind === 'Trait' || clause.kind === 'HostEffect') return clause.selfTy;
  if (clause.kind === 'Projection') return typeAt(clause.alias.args, 0);
  return clause.kind === 'TypeOutlives' ? clause.a : undefined;
}

function writtenPredicates(tcx: TyCtxt, def: DefId): SpannedClause[] {
  const node = ownerNode(tcx, def);
  if (!node) return [];
  const { generics } = node;
  const lowerer = new ItemLowerer(tcx, def);
  const all: SpannedClause[] = [];
  if (node.kind === 'Trait' || node.kind === 'TraitAlias') {
    const selfTy = typeAt(identityArgs(tcx, def), 0);
    lowerBounds(lowerer, node.bounds, { selfTy, outerVars: [], filter: ALL_PREDICATES, out: all });
    all.unshift(...implicitSizedness(tcx, selfTy, node.bounds, node.span, def));
  }
  // The items of a `default impl` are used only where some impl implements the trait.
  const header = node.kind === 'Impl' && node.ofTrait?.defaultSpan ? tcx.implTraitHeader(def) : undefined;
  if (header) {
    const { def: trait, args } = header.traitRef.instantiateIdentity();
    all.push({ clause: mkTraitPredicate(trait, args), span: tcx.defSpan(def) });
  }
  for (const { kind, def: paramDef, span } of generics.params) {
    const param = kind === 'Lifetime' ? undefined : findParam(tcx, def, paramDef);
    if (param?.kind === 'Const') {
      all.push({
        clause: mkConstArgHasType(paramAsArg(param) as Const, tcx.typeOf(paramDef).instantiateIdentity()),
        span,
      });
    } else if (param) {
      const bounds = predicatesOn(generics, paramDef).flatMap((predicate) => predicate.bounds);
      all.push(...implicitSizedness(tcx, paramAsArg(param) as Ty, bounds, span));
    }
  }
  for (const predicate of generics.predicates) all.push(...lowerWherePredicate(lowerer, predicate));
  if (tcx.sess.features.enabled('generic_const_exprs')) all.push(...evaluatableClauses(tcx, node, all));
  for (const attr of node.attrs) {
    const features = hasName(attr, 'unstable_feature_bound') ? listedNames(attr) : [];
    all.push(...features.map(({ name }) => ({ clause: mkUnstableFeature(name), span: attr.span })));
  }
  const distinct = all.filter(
    ({ clause, span }, at) => at === all.findIndex((other) => other.clause === clause && other.span.equals(span)),
  );
  if (node.kind !== 'Impl') return distinct;
  const selfTy = tcx.typeOf(def).instantiateIdentity();
  const traitRef = tcx.implTraitHeader(def)?.traitRef.instantiateIdentity();
  return orderByConstraining(tcx, distinct, traitRef, constrainedParams(tcx, traitRef?.args ?? selfTy));
}

export function lowerWherePredicate(
  lowerer: ItemLowerer,
  predicate: hir.WherePredicate,
  filter = ALL_PREDICATES,
): SpannedClause[] {
  const out: SpannedClause[] = [];
  if (predicate.kind === 'Region') {
    const longer = lowerer.lowerLifetime(predicate.lifetime);
    for (const bound of predicate.bounds) {
      if (bound.kind !== 'Outlives') continue;
      out.push({ clause: mkOutlives(longer, lowerer.lowerLifetime(bound.lifetime)), span: bound.lifetime.span });
    }
    return out;
  }
  const declared = boundVarsOfParams(predicate.boundGenericParams);
  const { selfTy, outerVars } = lowerBoundedTy(lowerer, predicate.boundedTy, declared);
  if (predicate.bounds.length === 0 && selfTy.kind !== 'Param') {
    out.push({ clause: mkWellFormed(selfTy, outerVars), span: predicate.boundedTy.span });
  }
  lowerBounds(lowerer, predicate.bounds, { selfTy, outerVars, filter, out });
  return out;
}

/** What `Self: Trait` implies. Asking the same of each supertrait finds cycles among them. */
export function superPredicates(
  tcx: TyCtxt,
  trait: DefId,
  filter: PredicateFilter,
  query: 'explicitSuperPredicatesOf' | 'explicitImpliedPredicatesOf',
): SpannedClause[] {
  const node = ownerNode(tcx, trait);
  if (node?.kind !== 'Trait' && node?.kind !== 'TraitAlias') return [];
  const [declared, fromWhereClause] = lowerSupertraits(tcx, trait, filter);
  const sizedness = implicitSizedness(tcx, typeAt(identityArgs(tcx, trait), 0), node.bounds, node.span, trait);
  // An alias implies all of its where clause, a trait only the bounds on `Self`.
  const isWhole = node.kind === 'TraitAlias' && filter.kind === 'All';
  const lowerer = new ItemLowerer(tcx, trait);
  const rest = isWhole
    ? node.generics.predicates.flatMap((each) => lowerWherePredicate(lowerer, each))
    : fromWhereClause;
  const implied = [...sizedness, ...declared, ...rest];
  for (const { clause, span } of implied) if (clause.kind === 'Trait' && !clause.negative) tcx[query](clause.def, span);
  return implied;
}
