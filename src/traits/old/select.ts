// Selection: which one of a goal's candidates to use, by rustc's order of preference.

import { hasBoundVars } from '../../types/binder.ts';
import { isSizednessTrait } from '../../types/classify.ts';
import { referencesError } from '../../types/fold.ts';
import { Flags, HAS_LOCAL_NAMES, HAS_NON_REGION_INFER, type TraitPredicate } from '../../types/ty.ts';
import type { Failure } from '../obligation.ts';
import { assemble, fallbackCandidates } from '../rules/assemble.ts';
import { isOwnAliasBound } from '../rules/assumptions.ts';
import { type Candidate, confirm, isFailure, type Goal as RuleGoal, UNIMPLEMENTED } from '../rules/candidate.ts';
import { Certainty, holds, isSettled, mayHold } from '../rules/certainty.ts';
import { matchImpl } from '../rules/impls.ts';
import { maySpecialize, specializes } from '../rules/specialize.ts';
import { isCoinductive } from '../util.ts';
import { canonicalize } from './search-graph.ts';
import type { OldSolver } from './solver.ts';

type Goal = RuleGoal<OldSolver>;

/** What came of trying a candidate in a probe. */
interface Trial {
  readonly candidate: Candidate;
  readonly certainty: Certainty;
}

function attempt(goal: Goal, candidate: Candidate): Trial {
  return { candidate, certainty: goal.infcx.probe(() => goal.solver.evaluateCandidate(goal, candidate)) };
}

/** With the goal on the stack, so that a candidate which needs the goal itself is seen to. */
function attemptAll(goal: Goal, candidates: readonly Candidate[]): Trial[] {
  const { graph } = goal.solver;
  const run = () => candidates.map((candidate) => attempt(goal, candidate));
  if (graph.top?.obligation.predicate === goal.predicate) return run();
  const { result, frame } = graph.during(
    goal,
    canonicalize(goal.predicate),
    isCoinductive(goal.tcx, goal.predicate),
    run,
  );
  graph.forget(frame);
  return result;
}

/** Whether the candidate is about this goal at all, whether or not its conditions hold. */
function matches(goal: Goal, candidate: Candidate): boolean {
  const { infcx, predicate } = goal;
  const { source, impl, clause } = candidate;
  if (source === 'Builtin' || source === 'Trivial' || source === 'Unknowable') return true;
  if (source === 'ParamEnv') return clause === predicate || mayHold(attempt(goal, candidate).certainty);
  return infcx.probe(() =>
    impl ? matchImpl(goal, impl, infcx.enterForall(predicate), []) !== undefined : !isFailure(confirm(goal, candidate)),
  );
}

/** `{integer}: Add<{integer}>` has dozens of impls. None can win once two may hold, so the rest need no trial. */
function hasTwoLibraryImpls(goal: Goal, candidates: readonly Candidate[]): boolean {
  const { infcx, predicate, tcx } = goal;
  if (candidates.length < 4 || infcx.intercrate) return false;
  if (!(predicate.flags & (HAS_NON_REGION_INFER | Flags.Error))) return false;
  if (!candidates.every(({ source, impl }) => source === 'Impl' && impl?.krate.arena !== tcx.arena)) return false;
  let viable = 0;
  return candidates.some((candidate) => mayHold(attemptAll(goal, [candidate])[0].certainty) && ++viable === 2);
}

/** The candidate to use. Its conditions have been tried only if it had rivals. */
export function choose(goal: Goal): Candidate | 'Ambiguous' | Failure {
  const assembled = assemble(goal);
  if (assembled === 'Ambiguous') return assembled;
  if (hasTwoLibraryImpls(goal, assembled)) return 'Ambiguous';
  const lone = assembled.length === 1 && assembled[0].source === 'Impl';
  // Confirming a lone impl matches its header anyway.
  const matching = lone ? assembled : assembled.filter((candidate) => matches(goal, candidate));
  const candidates = matching.length > 0 ? matching : fallbackCandidates(goal);
  if (candidates === 'Ambiguous') return candidates;
  if (candidates.length === 1) return candidates[0];
  const trials = attemptAll(goal, candidates).filter(({ certainty }) => mayHold(certainty));
  if (trials.length === 0) return referencesError(goal.predicate) ? 'Ambiguous' : UNIMPLEMENTED;
  const chosen = trials.length === 1 ? trials[0] : prefer(goal, trials);
  if (chosen) return chosen.candidate;
  for (const { certainty } of trials) goal.solver.noteAmbiguity(certainty);
  return 'Ambiguous';
}

const from = (trials: readonly Trial[], ...sources: Candidate['source'][]): Trial[] =>
  trials.filter(({ candidate }) => sources.includes(candidate.source));

/** A clause that names no parameter says nothing that an impl could not, so it gives way to impls. */
function isGlobal({ infcx }: Goal, { clause }: Candidate): boolean {
  return (
    !!clause && !(infcx.resolveWithRegions(clause).flags & (HAS_LOCAL_NAMES | Flags.ReBound | Flags.TyOrConstBound))
  );
}

function prefer(goal: Goal, trials: readonly Trial[]): Trial | undefined {
  const { tcx, predicate } = goal;
  const whereClauses = from(trials, 'ParamEnv');
  const aliasBounds = from(trials, 'AliasBound');
  const isSizedness = isSizednessTrait(tcx, predicate.def);
  // A where clause about one type's size must not decide what another type is.
  const [structural] = isSizedness ? from(trials, 'Builtin') : [];
  if (structural) return isSettled(structural.certainty) ? structural : undefined;
  const isMarker = isSizedness || (predicate.def.kind === 'Trait' && tcx.traitDef(predicate.def).isAuto);
  if (isMarker && aliasBounds.some(({ candidate }) => isOwnAliasBound(tcx, candidate)))
    return firstIfSettled(goal, aliasBounds);
  if (whereClauses.some(({ candidate }) => !isGlobal(goal, candidate))) return oneWhereClause(whereClauses);
  if (aliasBounds.length > 0) return firstIfSettled(goal, aliasBounds);
  const objects = from(trials, 'Object', 'Upcast');
  if (objects.length > 0) {
    const hasRival = predicate.flags & HAS_NON_REGION_INFER && from(trials, 'Impl').length > 0;
    return hasRival ? undefined : firstIfSettled(goal, objects);
  }
  const impls = withoutSpecialized(goal, from(trials, 'Impl', 'Builtin'));
  if (impls.length === 0) return oneWhereClause(whereClauses);
  if (impls.length === 1) return impls[0];
  const mayOverlap = predicate.def.kind === 'Trait' && tcx.traitDef(predicate.def).isMarker;
  const settled = !(predicate.flags & HAS_NON_REGION_INFER);
  if (mayOverlap && settled) return impls.find(({ certainty }) => certainty === Certainty.Yes);
  return undefined;
}

/** With no variable left to infer, it cannot matter which is taken. */
function firstIfSettled(goal: Goal, trials: readonly Trial[]): Trial | undefined {
  return trials.length === 1 || !(goal.predicate.flags & HAS_NON_REGION_INFER) ? trials[0] : undefined;
}

/** Two clauses are one only if they differ in unused bound variables alone. */
function oneWhereClause(trials: readonly Trial[]): Trial | undefined {
  const clauses = trials.map(({ candidate }) => candidate.clause as TraitPredicate);
  const same = clauses.every(
    (clause) => clause === clauses[0] || (clause.args === clauses[0].args && !hasBoundVars(clause)),
  );
  return same ? trials[0] : undefined;
}

function withoutSpecialized({ infcx }: Goal, trials: readonly Trial[]): readonly Trial[] {
  if (!trials.some(({ candidate: { impl } }) => impl && maySpecialize(infcx.tcx, impl))) return trials;
  const beats = (winner: Trial, { candidate: { impl } }: Trial) =>
    holds(winner.certainty) && impl && winner.candidate.impl && specializes(infcx, winner.candidate.impl, impl);
  return trials.filter((trial) => !trials.some((other) => other !== trial && beats(other, trial)));
}
