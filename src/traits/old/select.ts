// Selection: which one of a goal's candidates to use, by rustc's order of preference.

import { hasBoundVars } from '../../types/binder.ts';
import { isSizednessTrait } from '../../types/classify.ts';
import { referencesError } from '../../types/fold.ts';
import { Flags, HAS_LOCAL_NAMES, HAS_NON_REGION_INFER, type TraitPredicate } from '../../types/ty.ts';
import type { Failure, Obligation } from '../obligation.ts';
import { assemble, assembleFallback } from '../rules/assemble.ts';
import { fromClauses } from '../rules/assumptions.ts';
import { type Candidate, type Goal, isFailure, type Selection, UNIMPLEMENTED } from '../rules/candidate.ts';
import { Certainty, holds, isSettled, mayHold } from '../rules/certainty.ts';
import { hiddenTypeBounds, untilKnown } from '../rules/hidden-types.ts';
import { fromImpls, matchImpl } from '../rules/impls.ts';
import { specializes } from '../rules/specialize.ts';
import { isCoinductive } from '../util.ts';
import { normalizeDeeply } from './deep-normalize.ts';
import { canonicalize } from './search-graph.ts';

/** What came of trying a candidate in a probe. */
interface Trial {
  readonly candidate: Candidate;
  readonly certainty: Certainty;
  /** Equal for two candidates that would infer the same. */
  readonly answer: string;
}

export function confirm(goal: Goal, candidate: Candidate): Selection | Failure {
  const confirmed = candidate.confirm(goal.infcx.enterForall(goal.predicate));
  return isFailure(confirmed) ? confirmed : { candidate, ...confirmed };
}

function answerOf({ infcx, predicate }: Goal): string {
  return infcx.nextSolver ? `${canonicalize(infcx.resolve(predicate)).id} ${infcx.regions.digest}` : '';
}

function attempt(goal: Goal, candidate: Candidate): Trial {
  let answer = '';
  const certainty = goal.infcx.probe(() => {
    const result = goal.solver.evaluateCandidate(goal, candidate);
    answer = answerOf(goal);
    return result;
  });
  return { candidate, certainty, answer };
}

/** With the goal on the stack, so that a candidate which needs the goal itself is seen to. */
function attemptAll(goal: Goal, candidates: readonly Candidate[]): Trial[] {
  const { graph } = goal.solver;
  const run = () => candidates.map((candidate) => attempt(goal, candidate));
  if (goal.infcx.nextSolver || graph.top?.obligation.predicate === goal.predicate) return run();
  const step = isCoinductive(goal.tcx, goal.predicate) ? 'Coinductive' : 'Inductive';
  const { result, frame } = graph.during(goal, canonicalize(goal.predicate), step, run);
  graph.forget(frame);
  return result;
}

/** Whether the candidate is about this goal at all, whether or not its conditions hold. */
function matches(goal: Goal, candidate: Candidate): boolean {
  const { infcx, predicate } = goal;
  const { source, impl, clause } = candidate;
  if (source === 'Builtin' || source === 'Trivial' || source === 'Unknowable') return true;
  if (source === 'ParamEnv') return clause === predicate || mayHold(attempt(goal, candidate).certainty);
  return infcx.probe(() => {
    const nested: Obligation[] = [];
    if (!impl) {
      const confirmed = confirm(goal, candidate);
      if (isFailure(confirmed)) return false;
      nested.push(...confirmed.nested);
    } else if (!matchImpl(goal, impl, infcx.enterForall(predicate), nested)) return false;
    // Lazily, a header matches only once its aliases have been related.
    const deferred = nested.filter((obligation) => obligation.predicate.kind === 'AliasRelate');
    return deferred.length === 0 || mayHold(goal.solver.evaluateAll(deferred));
  });
}

/** `{integer}: Add<{integer}>` has dozens of impls. Eagerly, none can win once two may hold, so the rest need no trial. */
function hasTwoLibraryImpls(goal: Goal, candidates: readonly Candidate[]): boolean {
  const { infcx, predicate, tcx } = goal;
  if (candidates.length < 4 || infcx.nextSolver || infcx.intercrate) return false;
  if (!(predicate.flags & (HAS_NON_REGION_INFER | Flags.Error))) return false;
  if (!candidates.every(({ source, impl }) => source === 'Impl' && impl?.krate.arena !== tcx.arena)) return false;
  let viable = 0;
  return candidates.some((candidate) => mayHold(attemptAll(goal, [candidate])[0].certainty) && ++viable === 2);
}

/** The candidate to use. Its conditions have been tried only if it had rivals. */
export function choose(goal: Goal): Candidate | 'Ambiguous' | Failure {
  const assembled = assemble(goal);
  if (assembled === 'Ambiguous') return guessForHiddenType(goal) ?? assembled;
  // Lazily, nothing can beat a where clause that is the very goal, and trying the rest may take very long.
  const same =
    goal.infcx.nextSolver &&
    assembled.find(
      (candidate) =>
        candidate.source === 'ParamEnv' &&
        candidate.clause === goal.predicate &&
        goal.predicate.flags & HAS_LOCAL_NAMES,
    );
  if (same) return same;
  if (hasTwoLibraryImpls(goal, assembled)) return 'Ambiguous';
  const lone = assembled.length === 1 && assembled[0].source === 'Impl' && !goal.infcx.nextSolver;
  // Confirming a lone impl matches its header anyway.
  const matching = lone ? assembled : assembled.filter((candidate) => matches(goal, candidate));
  const candidates = matching.length > 0 ? matching : assembleFallback(goal);
  if (candidates === 'Ambiguous') return candidates;
  if (candidates.length === 1) return candidates[0];
  const trials = attemptAll(goal, candidates).filter(({ certainty }) => mayHold(certainty));
  if (trials.length === 0) return referencesError(goal.predicate) ? 'Ambiguous' : UNIMPLEMENTED;
  const chosen = trials.length === 1 ? trials[0] : prefer(goal, trials);
  if (chosen) return chosen.candidate;
  for (const { certainty } of trials) goal.solver.noteAmbiguity(certainty);
  return 'Ambiguous';
}

/** An opaque type's own bounds, or else a blanket impl, may tell the other arguments of a goal about its hidden type. */
function guessForHiddenType(goal: Goal): Candidate | undefined {
  const { infcx, tcx, selfTy } = goal;
  const bounds = hiddenTypeBounds(infcx, selfTy);
  if (bounds.length === 0 || isSizednessTrait(tcx, goal.predicate.def)) return undefined;
  const viable = (candidates: readonly Candidate[]) =>
    candidates.filter((candidate) =>
      // A guess must not decide the hidden type itself.
      infcx.probe(
        () => mayHold(goal.solver.evaluateCandidate(goal, candidate)) && infcx.shallowResolve(selfTy).kind === 'Infer',
      ),
    );
  const assumed = viable(fromClauses(goal, 'AliasBound', bounds));
  const isBlanket = ({ impl }: Candidate) => impl && tcx.typeOf(impl).instantiateIdentity().kind === 'Param';
  const [guess, rival] = assumed.length > 0 ? assumed : viable(fromImpls(goal).filter(isBlanket));
  if (!guess || (rival && rival.clause !== guess.clause) || rival?.impl) return undefined;
  return {
    ...guess,
    confirm(opened) {
      const confirmed = guess.confirm(opened);
      if (!isFailure(confirmed)) confirmed.nested.push(untilKnown(infcx, goal, selfTy));
      return confirmed;
    },
  };
}

const from = (trials: readonly Trial[], ...sources: Candidate['source'][]): Trial[] =>
  trials.filter(({ candidate }) => sources.includes(candidate.source));

/** A clause that names no parameter says nothing that an impl could not, so it gives way to impls. */
function isGlobal(goal: Goal, { clause }: Candidate): boolean {
  const { infcx } = goal;
  const normalized = clause && infcx.probe(() => infcx.resolveWithRegions(normalizeDeeply(infcx, goal, clause)));
  return normalized !== undefined && !(normalized.flags & (HAS_LOCAL_NAMES | Flags.ReBound | Flags.TyOrConstBound));
}

function prefer(goal: Goal, trials: readonly Trial[]): Trial | undefined {
  const { tcx, infcx, predicate } = goal;
  if (infcx.intercrate && infcx.nextSolver) return merge(goal, withoutSpecialized(goal, trials));
  const whereClauses = from(trials, 'ParamEnv');
  const aliasBounds = from(trials, 'AliasBound');
  const isSizedness = isSizednessTrait(tcx, predicate.def);
  // A where clause about one type's size must not decide what another type is.
  const [structural] = isSizedness ? from(trials, 'Builtin') : [];
  if (structural) return isSettled(structural.certainty) ? structural : undefined;
  const isMarker = isSizedness || (predicate.def.kind === 'Trait' && tcx.traitDef(predicate.def).isAuto);
  if (isMarker && aliasBounds.length > 0) return firstIfSettled(goal, aliasBounds);
  if (whereClauses.some(({ candidate }) => !isGlobal(goal, candidate))) return oneWhereClause(goal, whereClauses);
  if (aliasBounds.length > 0) return firstIfSettled(goal, aliasBounds);
  const objects = from(trials, 'Object', 'Upcast');
  if (objects.length > 0 && !infcx.nextSolver) {
    const hasRival = predicate.flags & HAS_NON_REGION_INFER && from(trials, 'Impl').length > 0;
    return hasRival ? undefined : firstIfSettled(goal, objects);
  }
  const unchanged = canonicalize(predicate);
  const certain = objects.find(({ answer }) => answer.startsWith(`${unchanged.id} `));
  const impls = certain ? objects : withoutSpecialized(goal, from(trials, 'Impl', 'Builtin', 'Object', 'Upcast'));
  if (impls.length === 0) return oneWhereClause(goal, whereClauses);
  if (impls.length === 1) return impls[0];
  if (infcx.nextSolver) return merge(goal, impls);
  const mayOverlap = predicate.def.kind === 'Trait' && tcx.traitDef(predicate.def).isMarker;
  const settled = !(predicate.flags & HAS_NON_REGION_INFER);
  if (mayOverlap && settled) return impls.find(({ certainty }) => certainty === Certainty.Yes);
  return undefined;
}

/** With no variable left to infer, it cannot matter which is taken. */
function firstIfSettled(goal: Goal, trials: readonly Trial[]): Trial | undefined {
  if (goal.infcx.nextSolver) return merge(goal, trials);
  return trials.length === 1 || !(goal.predicate.flags & HAS_NON_REGION_INFER) ? trials[0] : undefined;
}

/** Eagerly, two clauses are one only if they differ in unused bound variables alone. */
function oneWhereClause(goal: Goal, trials: readonly Trial[]): Trial | undefined {
  if (goal.infcx.nextSolver) return merge(goal, trials);
  const clauses = trials.map(({ candidate }) => candidate.clause as TraitPredicate);
  const same = clauses.every(
    (clause) => clause === clauses[0] || (clause.args === clauses[0].args && !hasBoundVars(clause)),
  );
  return same ? trials[0] : undefined;
}

/** Lazily, candidates agree if they all infer the same, or if one holds without inferring anything. */
function merge(goal: Goal, trials: readonly Trial[]): Trial | undefined {
  const unchanged = answerOf(goal);
  const free = trials.find(({ certainty, answer }) => isSettled(certainty) && answer === unchanged);
  const [first] = trials;
  const agree = trials.every(({ certainty, answer }) => answer === first.answer && certainty === first.certainty);
  return free ?? (agree && (trials.length === 1 || isSettled(first.certainty)) ? first : undefined);
}

function withoutSpecialized({ infcx }: Goal, trials: readonly Trial[]): readonly Trial[] {
  const { features } = infcx.tcx.sess;
  if (!features.enabled('specialization') && !features.enabled('min_specialization')) return trials;
  const beats = (winner: Trial, { candidate: { impl } }: Trial) =>
    holds(winner.certainty) && impl && winner.candidate.impl && specializes(infcx, winner.candidate.impl, impl);
  return trials.filter((trial) => !trials.some((other) => other !== trial && beats(other, trial)));
}
