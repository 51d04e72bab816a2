// What an alias stands for, given the assumption or the impl that is to say it.

import type { DefId } from '../../span/def-id.ts';
import { instantiate } from '../../types/binder.ts';
import { withSelfTy } from '../../types/dynamic.ts';
import { hasFlags } from '../../types/fold.ts';
import { identityArgs, instantiatePredicates, paramCount, rebaseOnto } from '../../types/generics.ts';
import { mkAlias, TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AliasTy, Clause, GenericArgs, ProjectionPredicate, Term, TraitRef } from '../../types/ty.ts';
import { HAS_NON_REGION_PARAM } from '../../types/ty.ts';
import { elaborate } from '../elaborate.ts';
import { type CauseCode, type Failure, type InferOk, mkCause, type Obligation } from '../obligation.ts';
import type { Solver } from '../solver.ts';
import { requiresSizedSelf } from './assumptions.ts';
import { type Candidate, deeper, obligationAt, type Selection, type Site, UNIMPLEMENTED, unify } from './candidate.ts';
import { argsMayUnify } from './fast-reject.ts';
import { implArgsFor, specializedBy } from './specialize.ts';

/** A `Rigid` alias is a type of its own here: all that is known of it is its bounds. */
export type Projected = InferOk<Term> | 'Rigid' | 'Ambiguous' | Failure;

export interface Assumed {
  readonly clause: ProjectionPredicate;
  readonly source: Candidate['source'];
}

/** The projection clauses that could speak of the alias. */
export function clausesAbout({ def, args }: AliasTy, clauses: readonly Clause[]): ProjectionPredicate[] {
  return clauses.filter(
    (clause): clause is ProjectionPredicate =>
      clause.kind === 'Projection' && clause.alias.def === def && argsMayUnify(args, clause.alias.args, 'Assumption'),
  );
}

/** What a `dyn` self type says of the alias: as written, or else through its supertraits. */
export function objectBounds(tcx: TyCtxt, alias: AliasTy): readonly Clause[] {
  const [selfTy] = alias.args;
  if (selfTy.kind !== 'Dynamic') return [];
  const written = selfTy.predicates.map((bound) => withSelfTy(bound, selfTy));
  return clausesAbout(alias, written).length > 0 ? written : elaborate(tcx, written);
}

export function useAssumption(
  solver: Solver,
  site: Site,
  alias: AliasTy,
  { clause, source }: Assumed,
): InferOk<Term> | Failure {
  const { infcx } = solver;
  const obligations: Obligation[] = [];
  const opened = infcx.instantiateWithFresh(site.cause.span, clause);
  const args =
    source === 'ParamEnv' ? opened.alias.args : solver.normalize(deeper(site), opened.alias.args, obligations);
  if (!alias.args.every((arg, at) => unify(infcx, site, arg, args[at], obligations, true))) return UNIMPLEMENTED;
  ownConditions(solver, site, alias, obligations);
  return { value: infcx.resolve(opened.term), obligations };
}

/** The where clauses of a generic associated type. */
function ownConditions(solver: Solver, site: Site, alias: AliasTy, obligations: Obligation[]): void {
  if (alias.def.kind === 'OpaqueTy') return;
  const { cause } = site;
  const keepsCause = ['CompareImplItem', 'CheckAssocItemBounds'].includes(cause.code.kind);
  for (const { clause, span } of solver.infcx.tcx.predicatesOf(alias.def).predicates) {
    const code: CauseCode = keepsCause ? cause.code : { kind: 'WhereClause', def: alias.def, span };
    const normalized = solver.normalize(deeper(site), instantiate(clause, alias.args), obligations);
    obligations.push(obligationAt(deeper(site, mkCause(cause.span, cause.body, code)), normalized));
  }
}

export function useImpl(
  solver: Solver,
  site: Site,
  alias: AliasTy,
  traitRef: TraitRef,
  selection: Selection,
): Projected {
  const { infcx } = solver;
  const { tcx } = infcx;
  const { candidate, implArgs, nested: obligations } = selection;
  if (!candidate.impl || !implArgs) {
    const value = selection.assocType?.(alias.def.name, alias.args.slice(traitRef.args.length));
    return value ? { value, obligations } : 'Rigid';
  }
  if (!tcx.providers.hasConstrainedParams(tcx, candidate.impl)) return { value: TYPES.error, obligations };
  const traitItem = alias.def.kind === 'OpaqueTy' ? tcx.opaqueOrigin(alias.def).parent : alias.def;
  const itemOf = (impl: DefId) => tcx.associatedItems(impl).find((item) => item.traitItem === traitItem)?.def;
  const impl = itemOf(candidate.impl)
    ? candidate.impl
    : specializedBy(infcx, candidate.impl, traitRef.def).find(itemOf);
  const item = impl && itemOf(impl);
  const isSettled = infcx.revealAll && !hasFlags(infcx.resolve(traitRef.args), HAS_NON_REGION_PARAM);
  if (item && tcx.associatedItem(item).isDefault && impl === candidate.impl && !isSettled) {
    return infcx.intercrate ? 'Ambiguous' : 'Rigid';
  }
  if (!item && !tcx.associatedItem(traitItem).hasValue) {
    // The impl is reported for what it lacks, unless its self type is unsized and so need not have it.
    if (!requiresSizedSelf(tcx, traitItem)) return { value: TYPES.error, obligations };
    return infcx.intercrate ? 'Ambiguous' : 'Rigid';
  }
  ownConditions(solver, site, alias, obligations);
  if (!impl || !item) {
    const isOpaque = alias.def.kind === 'OpaqueTy';
    return {
      value: isOpaque ? mkAlias('Opaque', alias.def, alias.args) : tcx.typeOf(alias.def).instantiate(alias.args),
      obligations,
    };
  }
  const parentArgs = impl === candidate.impl ? implArgs : implArgsFor(infcx, site.paramEnv, impl, traitRef);
  const value =
    alias.def.kind === 'OpaqueTy'
      ? tcx.providers.rpititType(tcx, item, alias.def)
      : tcx.typeOf(item).instantiateIdentity();
  if (!value || !parentArgs || !sameOwnParams(tcx, item, traitItem)) return { value: TYPES.error, obligations };
  return { value: instantiate(value, rebaseOnto(tcx, alias.args, traitRef.def, parentArgs)), obligations };
}

function sameOwnParams(tcx: TyCtxt, a: DefId, b: DefId): boolean {
  const [left, right] = [tcx.genericsOf(a).ownParams, tcx.genericsOf(b).ownParams];
  return left.length === right.length && left.every(({ kind }, at) => kind === right[at].kind);
}

/** An alias that has no trait: a free or inherent one, or an opaque type that is seen through. */
export function expandAlias(solver: Solver, site: Site, alias: AliasTy): Projected {
  return alias.aliasKind === 'Inherent'
    ? projectInherent(solver, site, alias)
    : expand(solver, site, alias.def, alias.args, []);
}

/** An alias that is simply its definition, given that its where clauses hold. */
function expand(solver: Solver, site: Site, def: DefId, args: GenericArgs, obligations: Obligation[]): InferOk<Term> {
  const { tcx } = solver.infcx;
  const clauses = def.kind === 'OpaqueTy' ? [] : instantiatePredicates(tcx, tcx.predicatesOf(def), args);
  for (const { clause, span } of clauses) {
    const inner = deeper(site, mkCause(site.cause.span, site.cause.body, { kind: 'WhereClause', def, span }));
    obligations.push(obligationAt(inner, solver.normalize(inner, clause, obligations)));
  }
  return { value: tcx.typeOf(def).instantiate(args), obligations };
}

/** The arguments of an inherent associated type are the self type, then its own. */
function projectInherent(solver: Solver, site: Site, { def, args }: AliasTy): Projected {
  const { infcx } = solver;
  const { tcx } = infcx;
  const impl = def.parent ?? def;
  const implArgs = infcx.freshArgs(site.cause.span, impl);
  const obligations: Obligation[] = [];
  const selfTy = solver.normalize(deeper(site), tcx.typeOf(impl).instantiate(implArgs), obligations);
  if (!unify(infcx, site, args[0], selfTy, obligations, true)) return UNIMPLEMENTED;
  const all = instantiate(
    identityArgs(tcx, def),
    [...implArgs, ...args.slice(1)].slice(0, paramCount(tcx.genericsOf(def))),
  );
  return expand(solver, site, def, all, obligations);
}
