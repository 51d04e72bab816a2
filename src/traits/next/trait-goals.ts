// Trait goals: which of the candidates that may hold count.

import { isSizednessTrait } from '../../types/classify.ts';
import type { TraitPredicate } from '../../types/ty.ts';
import { fromAliasBounds, fromClauses, fromObject, isOwnAliasBound } from '../rules/assumptions.ts';
import { type Goal, isFailure } from '../rules/candidate.ts';
import { type GoalKind, isFrom, ruleGoal, type Viable, viableCandidates, withoutSpecialized } from './candidates.ts';
import type { EvalCtxt } from './context.ts';
import { type Answer, agreeing, Doubt, merge } from './response.ts';

export interface Preferred {
  readonly candidates: readonly Viable[];
  /** If so, impls are not looked at to normalize the trait's associated types. */
  readonly isAssumed: boolean;
}

export function traitGoalKind(ecx: EvalCtxt): GoalKind {
  return {
    fromClauses,
    fromAliasBounds,
    fromObject,
    match(goal, candidate) {
      const confirmed = candidate.confirm(goal.predicate);
      if (isFailure(confirmed)) return undefined;
      ecx.addAll(confirmed.nested);
      return Doubt.None;
    },
  };
}

/** Assumptions win over impls. That is incomplete, so coherence, which must find every way, prefers nothing. */
export function prefer(ecx: EvalCtxt, { predicate }: Goal, viable: readonly Viable[]): Preferred {
  const { tcx, infcx } = ecx;
  if (infcx.intercrate || viable.length === 0) return { candidates: viable, isAssumed: false };
  const isSizedness = isSizednessTrait(tcx, predicate.def);
  // A where clause about one type's size must not decide what another type is.
  const trivial = viable.find((each) => isFrom(each, 'Trivial') || (isSizedness && isFrom(each, 'Builtin')));
  if (trivial) return { candidates: [trivial], isAssumed: false };
  const aliasBounds = viable.filter((each) => isFrom(each, 'AliasBound'));
  const whereClauses = viable.filter((each) => isFrom(each, 'ParamEnv'));
  const isMarker = isSizedness || (predicate.def.kind === 'Trait' && tcx.traitDef(predicate.def).isAuto);
  if (isMarker && aliasBounds.some(({ candidate }) => candidate && isOwnAliasBound(tcx, candidate)))
    return { candidates: aliasBounds, isAssumed: true };
  if (whereClauses.some(({ isGlobal }) => !isGlobal)) return { candidates: whereClauses, isAssumed: true };
  if (aliasBounds.length > 0) return { candidates: aliasBounds, isAssumed: true };
  if (whereClauses.length === viable.length) return { candidates: whereClauses, isAssumed: true };
  const rest = withoutSpecialized(ecx, viable, false).filter((each) => !isFrom(each, 'ParamEnv'));
  // `dyn Any` has its own `type_id`, beside that of the blanket impl.
  const isOwnBound = (each: Viable): boolean =>
    (isFrom(each, 'Object') || isFrom(each, 'Upcast')) && !each.response.findings.infersTerms;
  return { candidates: rest.some(isOwnBound) ? rest.filter((each) => !isFrom(each, 'Impl')) : rest, isAssumed: false };
}

function preferredCandidates(ecx: EvalCtxt, predicate: TraitPredicate): Preferred {
  const goal = ruleGoal(ecx, predicate);
  return goal
    ? prefer(ecx, goal, viableCandidates(ecx, traitGoalKind(ecx), goal))
    : { candidates: [], isAssumed: false };
}

export const proveTrait = (ecx: EvalCtxt, predicate: TraitPredicate): Answer =>
  merge(preferredCandidates(ecx, predicate).candidates);

/** How the trait of an alias is proved, which decides where the alias's value is looked for. */
export function provenVia(ecx: EvalCtxt, predicate: TraitPredicate): 'Assumption' | 'Impl' | 'Unknown' | undefined {
  const { observer } = ecx;
  ecx.observer = undefined;
  const { candidates, isAssumed } = ecx.probe(() => preferredCandidates(ecx, predicate));
  ecx.observer = observer;
  if (candidates.length === 0) return undefined;
  if (!agreeing(candidates)) return 'Unknown';
  return isAssumed ? 'Assumption' : 'Impl';
}
