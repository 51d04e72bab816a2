// Elaboration: the clauses that follow from others through supertraits and outlives relations.

import type { DefId } from '../span/def-id.ts';
import { DUMMY_SP } from '../span/span.ts';
import {
  anonymizeBoundVars,
  instantiate,
  isParam,
  offsetBoundVars,
  shiftVars,
  withBoundVars,
} from '../types/binder.ts';
import { impliedConstBounds } from '../types/const-conditions.ts';
import { defQuery } from '../types/define-query.ts';
import { type Folder, fold, superFold } from '../types/fold.ts';
import type { SpannedClause } from '../types/items.ts';
import { mkHostEffect, mkOutlives } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type Clause, HAS_PARAM, type HostEffectPredicate, type TraitPredicate } from '../types/ty.ts';
import { outlivesComponents } from './regions/components.ts';

/** What `clause`, a bound of the trait, says for this use of the trait. The two binders become one. */
export function instantiateSupertrait<C extends Clause>(
  clause: C,
  { args, boundVars }: TraitPredicate | HostEffectPredicate,
): C {
  if (boundVars.length === 0 && args.outerExclusiveBinder === 0) return instantiate(clause, args);
  // The arguments already stand under the binder that the clause is about to share.
  const folder: Folder = (node, depth) => {
    if (!(node.flags & HAS_PARAM)) return node;
    return isParam(node) ? shiftVars(args[node.index], depth - 1) : superFold(node, folder, depth);
  };
  const merged = fold(offsetBoundVars(clause, boundVars.length), folder);
  return withBoundVars(merged, [...boundVars, ...clause.boundVars]);
}

function consequences(tcx: TyCtxt, clause: Clause): Clause[] {
  if (clause.kind === 'Trait' && !clause.negative) {
    return tcx.explicitImpliedPredicatesOf(clause.def).map((implied) => instantiateSupertrait(implied.clause, clause));
  }
  if (clause.kind === 'HostEffect') {
    return impliedConstBounds(tcx, clause.def).map((implied) =>
      mkHostEffect(instantiateSupertrait(implied.clause, clause), clause.constness),
    );
  }
  if (clause.kind !== 'TypeOutlives' || clause.b.kind === 'ReBound') return [];
  const parts = outlivesComponents(tcx, clause.a).filter(
    ({ kind, arg }) => kind !== 'EscapingAlias' && arg.kind !== 'Infer',
  );
  return parts.map(({ arg }) => mkOutlives(arg, clause.b, clause.boundVars));
}

export interface Elaborated extends SpannedClause {
  /** The clause that this one follows from; absent for one that was given. */
  readonly from: Clause | undefined;
}

/** Each given clause, followed by what it implies, without repeats. An implied one has the span of its origin. */
export function elaborateSpanned(tcx: TyCtxt, given: readonly SpannedClause[]): Elaborated[] {
  const all: Elaborated[] = [];
  const seen = new Set<Clause>();
  const add = (clause: Clause, span: SpannedClause['span'], from: Clause | undefined) => {
    const key = anonymizeBoundVars(clause);
    if (seen.has(key)) return;
    seen.add(key);
    all.push({ clause, span, from });
    for (const implied of consequences(tcx, clause)) add(implied, span, clause);
  };
  for (const { clause, span } of given) add(clause, span, undefined);
  return all;
}

export function elaborate(tcx: TyCtxt, clauses: readonly Clause[]): Clause[] {
  const given = clauses.map((clause) => ({ clause, span: DUMMY_SP }));
  return elaborateSpanned(tcx, given).map(({ clause }) => clause);
}

/** Depth first from `starts`, the last successor first, as rustc lists supertraits and item bounds. */
function closure<T>(starts: readonly T[], successors: (item: T) => T[], keyOf: (item: T) => unknown): T[] {
  const all: T[] = [];
  const seen = new Set<unknown>();
  const isNew = (item: T) => seen.size < seen.add(keyOf(item)).size;
  const stack = starts.filter(isNew);
  for (let next = stack.pop(); next; next = stack.pop()) {
    all.push(next);
    stack.push(...successors(next).filter(isNew));
  }
  return all;
}

function directSupertraits(tcx: TyCtxt, trait: DefId): TraitPredicate[] {
  return tcx.explicitSuperPredicatesOf(trait).flatMap(({ clause }) => (clause.kind === 'Trait' ? [clause] : []));
}

/** The predicate itself, then its supertraits. */
export function supertraits(tcx: TyCtxt, predicate: TraitPredicate): TraitPredicate[] {
  const successors = (known: TraitPredicate) =>
    directSupertraits(tcx, known.def).map((clause) => instantiateSupertrait(clause, known));
  return closure([predicate], successors, anonymizeBoundVars);
}

/** The trait itself, then its supertraits. */
export function supertraitDefs(tcx: TyCtxt, trait: DefId): DefId[] {
  return closure(
    [trait],
    (known) => directSupertraits(tcx, known).map(({ def }) => def),
    (def) => def,
  );
}

const ITEM_BOUNDS = defQuery('elaborating item bounds for $', (tcx, def): readonly Clause[] => {
  const written = tcx.explicitItemBounds(def).map(({ clause }) => clause);
  return closure(written, (clause) => consequences(tcx, clause), anonymizeBoundVars);
});

/** The elaborated bounds of an associated or opaque type. Of two that differ in lifetimes alone, the first is used. */
export function itemBounds(tcx: TyCtxt, def: DefId): readonly Clause[] {
  return tcx.run(ITEM_BOUNDS, def);
}

/** Whether a bound of the alias `def` is on the alias itself, and not on an associated type of it. */
export function isAbout(clause: Clause, def: DefId): boolean {
  const isBound = clause.kind === 'Trait' || clause.kind === 'HostEffect';
  const subject = isBound ? clause.selfTy : clause.kind === 'Projection' ? clause.alias.args[0] : undefined;
  const ty = clause.kind === 'TypeOutlives' ? clause.a : subject;
  return ty?.kind === 'Alias' && ty.def === def && !(ty.args[0]?.kind === 'Alias' && ty.args[0].def === def);
}
