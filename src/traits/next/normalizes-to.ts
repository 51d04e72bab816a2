// `normalizes-to` goals: what an alias stands for. The other side of such a goal is always an unconstrained variable.

import { aliasTraitRef } from '../../types/generics.ts';
import { AMBIGUOUS, mkAlias, mkTraitPredicate } from '../../types/make.ts';
import type { AliasTy, Clause, Term, Ty, UnevaluatedConst } from '../../types/ty.ts';
import { aliasAsTerm, isTypeConst, projectionOfConst } from '../../types/type-consts.ts';
import { isVariable } from '../canonical/renaming.ts';
import { defineHiddenType, hiddenTypeObligations, knownHiddenType } from '../infer/opaque-types.ts';
import type { Obligation } from '../obligation.ts';
import { aliasBounds } from '../rules/assumptions.ts';
import { type Candidate, type Goal, isFailure, UNIMPLEMENTED, unify } from '../rules/candidate.ts';
import { expandAlias, expandTypeConst } from '../rules/plain-aliases.ts';
import {
  type Assumed,
  clausesAbout,
  objectBounds,
  type Projected,
  useAssumption,
  useImpl,
} from '../rules/projection.ts';
import { type GoalKind, isFrom, ruleGoal, viableCandidates, withoutSpecialized } from './candidates.ts';
import type { EvalCtxt } from './context.ts';
import { type Answer, Doubt, merge } from './response.ts';
import { provenVia } from './trait-goals.ts';

/** An alias in `value` gives a goal of its own, so normalization goes on until none is left but rigid ones. */
function settle(ecx: EvalCtxt, term: Term, value: Term): Doubt | undefined {
  const nested: Obligation[] = [];
  if (!unify(ecx.infcx, ecx.goal, term, value, nested)) return undefined;
  ecx.addAll(nested);
  return Doubt.None;
}

function settleRigid({ infcx, goal }: EvalCtxt, term: Term, alias: Term): Doubt | undefined {
  return infcx.equateRigidly(goal.cause, goal.paramEnv, term, alias) ? Doubt.None : undefined;
}

function conclude(ecx: EvalCtxt, term: Term, alias: AliasTy, projected: Projected): Doubt | undefined {
  if (projected === 'Rigid') return settleRigid(ecx, term, aliasAsTerm(alias));
  if (projected === 'Ambiguous') {
    ecx.require(AMBIGUOUS);
    return Doubt.None;
  }
  if (isFailure(projected)) return undefined;
  ecx.addAll(projected.obligations);
  return settle(ecx, term, projected.value);
}

export function normalizesTo(ecx: EvalCtxt, alias: Term, term: Term): Answer {
  const { infcx, solver, goal } = ecx;
  if (alias.kind === 'ConstUnevaluated' && isTypeConst(ecx.tcx, alias.def)) return normalizeTypeConst(ecx, alias, term);
  if (alias.kind !== 'Alias') return ecx.attempt('Only', () => normalizeConst(ecx, alias, term));
  if (alias.aliasKind === 'Projection') return normalizeProjection(ecx, alias, term);
  if (alias.aliasKind === 'Opaque' && !infcx.revealAll)
    return ecx.attempt('Only', () => normalizeOpaque(ecx, alias, term));
  return ecx.attempt('Only', () => conclude(ecx, term, alias, expandAlias(solver, goal, alias)));
}

function normalizeTypeConst(ecx: EvalCtxt, alias: UnevaluatedConst, term: Term): Answer {
  const projection = projectionOfConst(alias);
  if (projection) return normalizeProjection(ecx, projection, term);
  return ecx.attempt('Only', () => {
    const nested: Obligation[] = [];
    const value = expandTypeConst(ecx.solver, ecx.goal, alias, nested);
    ecx.addAll(nested);
    return settle(ecx, term, value);
  });
}

function normalizeConst(ecx: EvalCtxt, alias: Term, term: Term): Doubt | undefined {
  const value = alias.sort === 'Const' ? ecx.infcx.evaluateConst(alias) : alias;
  // One that is too generic is not rigid: it would have a value, if only more were known.
  return value === alias ? Doubt.Ambiguity : settle(ecx, term, value);
}

/** In its defining scope an opaque type is an alias of its hidden type. Anywhere else it is rigid. */
function normalizeOpaque(ecx: EvalCtxt, written: AliasTy, term: Term): Doubt | undefined {
  const { infcx } = ecx;
  const { cause, paramEnv } = ecx.goal;
  if (infcx.intercrate) {
    // It could be any type that meets its bounds.
    ecx.addAll(hiddenTypeObligations(infcx, cause, paramEnv, written, term as Ty));
    ecx.require(AMBIGUOUS);
    return Doubt.None;
  }
  if (!infcx.canDefineOpaque(written.def)) return settleRigid(ecx, term, written);
  const args = written.args.map((arg) => (arg.sort === 'Region' ? arg : ecx.structurallyNormalize(arg)));
  if (!args.every((arg) => arg !== undefined)) return undefined;
  const opaque = mkAlias('Opaque', written.def, args);
  const known = knownHiddenType(infcx, opaque);
  const define = known ? hiddenTypeObligations : defineHiddenType;
  ecx.addAll(define(infcx, cause, paramEnv, opaque, term as Ty));
  return known ? settle(ecx, term, known.ty) : Doubt.None;
}

function projectionGoalKind(ecx: EvalCtxt, alias: AliasTy, term: Term): GoalKind {
  const { solver, tcx } = ecx;
  const assumptions = new Map<Candidate, Assumed>();
  const fromClauses = (_: Goal, source: Candidate['source'], clauses: readonly Clause[]): Candidate[] =>
    clausesAbout(alias, clauses).map((clause) => {
      const candidate = { source, impl: undefined, clause, confirm: () => UNIMPLEMENTED };
      assumptions.set(candidate, { clause, source });
      return candidate;
    });
  return {
    fromClauses,
    fromAliasBounds: (goal) => fromClauses(goal, 'AliasBound', aliasBounds(tcx, goal.selfTy)),
    fromObject: (goal) => fromClauses(goal, 'Object', objectBounds(tcx, alias)),
    match(goal, candidate) {
      const assumed = assumptions.get(candidate);
      if (assumed) return conclude(ecx, term, alias, useAssumption(solver, goal, alias, assumed));
      const confirmed = candidate.confirm(goal.predicate);
      if (isFailure(confirmed)) return undefined;
      ecx.addAll(confirmed.nested);
      if (candidate.source === 'Unknowable') return Doubt.Ambiguity;
      // The value of an impl that does not apply is not asked for: that could close a cycle of queries.
      if (ecx.evaluateNested() === undefined) return undefined;
      const selection = { ...confirmed, candidate, nested: [] };
      return conclude(ecx, term, alias, useImpl(solver, goal, alias, goal.predicate, selection));
    },
  };
}

function normalizeProjection(ecx: EvalCtxt, written: AliasTy, term: Term): Answer {
  const { def, args } = aliasTraitRef(ecx.tcx, written);
  const goal = ruleGoal(ecx, mkTraitPredicate(def, args));
  const via = goal && provenVia(ecx, goal.predicate);
  if (!goal || !via) return undefined;
  if (via === 'Unknown') return ecx.undecided();
  const ownArgs = written.args.slice(args.length);
  const alias = mkAlias('Projection', written.def, [...goal.predicate.args, ...ownArgs]);
  const viable = viableCandidates(ecx, projectionGoalKind(ecx, alias, term), goal, via === 'Assumption');
  if (via === 'Assumption') {
    if (viable.length === 0) return ecx.attempt('Rigid', () => settleRigid(ecx, term, aliasAsTerm(alias)));
    // A clause about `Name<u8>` must not be the reason to infer `u8` in `Name<_>`.
    for (const arg of ownArgs) {
      const known = arg.sort === 'Region' ? arg : ecx.structurallyNormalize(arg);
      if (!known) return undefined;
      if (isVariable(known)) return ecx.undecided();
    }
  }
  const whereClauses = viable.filter((each) => isFrom(each, 'ParamEnv'));
  return merge(whereClauses.length > 0 ? whereClauses : withoutSpecialized(ecx, viable, true));
}
