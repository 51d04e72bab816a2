// What an alias stands for, given the assumption or the impl that is to say it.

import type { DefId } from '../../span/def-id.ts';
import { instantiate } from '../../types/binder.ts';
import { withSelfTy } from '../../types/dynamic.ts';
import { hasFlags } from '../../types/fold.ts';
import { rebaseOnto, sameOwnParams } from '../../types/generics.ts';
import { mkAlias } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import {
  type AliasTy,
  type Clause,
  HAS_NON_REGION_PARAM,
  type ProjectionPredicate,
  type Term,
  type TraitRef,
} from '../../types/ty.ts';
import { definedTerm, errorTermFor } from '../../types/type-consts.ts';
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
  if (!tcx.providers.hasConstrainedParams(tcx, candidate.impl)) return { value: errorTermFor(alias), obligations };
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
    if (!requiresSizedSelf(tcx, traitItem)) return { value: errorTermFor(alias), obligations };
    return infcx.intercrate ? 'Ambiguous' : 'Rigid';
  }
  ownConditions(solver, site, alias, obligations);
  if (!impl || !item) {
    const isOpaque = alias.def.kind === 'OpaqueTy';
    return {
      value: isOpaque ? mkAlias('Opaque', alias.def, alias.args) : instantiate(definedTerm(tcx, alias.def), alias.args),
      obligations,
    };
  }
  const parentArgs = impl === candidate.impl ? implArgs : implArgsFor(infcx, site.paramEnv, impl, traitRef);
  const value = alias.def.kind === 'OpaqueTy' ? tcx.providers.rpititType(tcx, item, alias.def) : definedTerm(tcx, item);
  if (!value || !parentArgs || !sameOwnParams(tcx, item, traitItem)) return { value: errorTermFor(alias), obligations };
  return { value: instantiate(value, rebaseOnto(tcx, alias.args, traitRef.def, parentArgs)), obligations };
}
