// Gathers and tries the candidates of a trait goal or of a projection, from the rules that both engines share.

import { hasBoundVars } from '../../types/binder.ts';
import { type Clause, Flags, HAS_ALIAS, HAS_LOCAL_NAMES, type TraitPredicate, type Ty } from '../../types/ty.ts';
import { NO_FINDINGS } from '../canonical/response.ts';
import { isTyVar } from '../infer/relate.ts';
import { withPredicate } from '../obligation.ts';
import { builtinCandidates, fallbackCandidates, unknowableToCoherence } from '../rules/assemble.ts';
import type { Candidate, Candidates, Goal } from '../rules/candidate.ts';
import { hiddenTypeBounds } from '../rules/hidden-types.ts';
import { fromImpls } from '../rules/impls.ts';
import { maySpecialize, specializes } from '../rules/specialize.ts';
import { fromScopedImpls } from '../scoped-impls/candidates.ts';
import type { EvalCtxt } from './context.ts';
import { Doubt, type Response } from './response.ts';

/** A candidate that may hold. One with no `candidate` stands for those that are not known yet. */
export interface Viable {
  readonly candidate: Candidate | undefined;
  readonly response: Response;
  /** Of a where clause: it names no parameter, so it says nothing that an impl could not. */
  readonly isGlobal: boolean;
}

/** What differs between a trait goal and a projection. */
export interface GoalKind {
  fromClauses(goal: Goal, source: Candidate['source'], clauses: readonly Clause[]): readonly Candidate[];
  fromAliasBounds(goal: Goal): readonly Candidate[];
  fromObject(goal: Goal): readonly Candidate[];
  /** Unifies with the candidate and adds its conditions. */
  match(goal: Goal, candidate: Candidate): Doubt | undefined;
}

export const isFrom = ({ candidate }: Viable, source: Candidate['source']): boolean => candidate?.source === source;

function isGlobal(ecx: EvalCtxt, goal: Goal, clause: Clause): boolean {
  if (hasBoundVars(clause)) return false;
  const { infcx, solver } = ecx;
  const normalized =
    clause.flags & HAS_ALIAS ? infcx.probe(() => infcx.resolve(solver.normalizeDeeply(goal, clause))) : clause;
  return !(normalized.flags & (HAS_LOCAL_NAMES | Flags.ReBound));
}

/** The goal as the rules take it, with its self type normalized. Undefined if that fails. */
export function ruleGoal(ecx: EvalCtxt, predicate: TraitPredicate): Goal | undefined {
  const count = ecx.tcx.isLangItem(predicate.def, 'unsize') ? 2 : 1;
  const args = [...predicate.args];
  for (let at = 0; at < count; at++) {
    const normalized = ecx.structurallyNormalize(args[at] as Ty);
    if (!normalized) return undefined;
    args[at] = normalized;
  }
  return ecx.solver.goalWithArgs(withPredicate(ecx.goal, predicate), args);
}

/** With `onlyAssumptions`, impls are left out: a where clause or a bound has already proved the trait. */
export function viableCandidates(ecx: EvalCtxt, kind: GoalKind, goal: Goal, onlyAssumptions = false): Viable[] {
  const { infcx, tcx } = ecx;
  const viable: Viable[] = [];
  const tryAll = (candidates: Candidates, match = kind.match): void => {
    if (candidates === 'Ambiguous') {
      const response = ecx.undecided();
      if (response) viable.push({ candidate: undefined, response, isGlobal: false });
      return;
    }
    for (const candidate of candidates) {
      const response = ecx.attempt(candidate, () => match(goal, candidate));
      const clause = response && candidate.source === 'ParamEnv' ? candidate.clause : undefined;
      if (response) viable.push({ candidate, response, isGlobal: !!clause && isGlobal(ecx, goal, clause) });
    }
  };

  if (isTyVar(goal.selfTy)) {
    // The bounds of an opaque type, or else a blanket impl, may tell the other arguments of a goal about its hidden type.
    const bounds = hiddenTypeBounds(infcx, goal.selfTy);
    const guess: GoalKind['match'] = (_, candidate) => {
      const doubt = kind.match(goal, candidate);
      return doubt !== undefined && isTyVar(infcx.shallowResolve(goal.selfTy)) ? doubt | Doubt.Ambiguity : undefined;
    };
    tryAll(kind.fromClauses(goal, 'AliasBound', bounds), guess);
    const isBlanket = ({ impl }: Candidate): boolean =>
      !!impl && tcx.typeOf(impl).instantiateIdentity().kind === 'Param';
    if (bounds.length > 0 && !onlyAssumptions) tryAll(fromImpls(goal).filter(isBlanket), guess);
    if (viable.length === 0) tryAll('Ambiguous');
    return viable;
  }
  const exclusive =
    (infcx.intercrate && unknowableToCoherence(goal)) || (tcx.resolutions.scopedImpls && fromScopedImpls(goal));
  if (exclusive) {
    tryAll(exclusive);
    return viable;
  }
  tryAll(kind.fromAliasBounds(goal));
  // No other where clause can beat one that is the very goal, and relating their aliases may take exponential time.
  const isGiven = !ecx.observer && goal.paramEnv.includes(goal.predicate) && !isGlobal(ecx, goal, goal.predicate);
  const given = isGiven ? kind.fromClauses(goal, 'ParamEnv', [goal.predicate]) : [];
  tryAll(given.length > 0 ? given : kind.fromClauses(goal, 'ParamEnv', goal.paramEnv));
  if (onlyAssumptions) {
    if (viable.length === 0) tryAll(kind.fromObject(goal));
    return viable;
  }
  // Impls would lose to such an assumption, and trying them may take very long.
  const isDecided = viable.some(({ isGlobal, response }) => !isGlobal && response.findings === NO_FINDINGS);
  tryAll(builtinCandidates(goal));
  if (isDecided && !infcx.intercrate) return viable;
  tryAll(fromImpls(goal));
  tryAll(kind.fromObject(goal));
  if (viable.every(({ isGlobal }) => isGlobal)) tryAll(fallbackCandidates(goal));
  return viable;
}

/** Leaves out the impls that another, which is sure to apply, specializes. */
export function withoutSpecialized(
  { infcx }: EvalCtxt,
  viable: readonly Viable[],
  mayInfer: boolean,
): readonly Viable[] {
  const hasSpecial = viable.some(({ candidate }) => candidate?.impl && maySpecialize(infcx.tcx, candidate.impl));
  if (infcx.intercrate || !hasSpecial) return viable;
  const beats = ({ candidate, response }: Viable, general: Viable): boolean => {
    const isSure = response.doubt === Doubt.None && (mayInfer || !response.findings.infersTerms);
    const [winner, loser] = [candidate?.impl, general.candidate?.impl];
    return isSure && !!winner && !!loser && winner !== loser && specializes(infcx, winner, loser);
  };
  return viable.filter((general) => !viable.some((special) => beats(special, general)));
}
