// Evaluation: proves a goal all the way down, and says how sure that is.
//
// Each trait goal is tried in a probe of its own, so nothing that it infers helps its siblings.

import { Flags, type TraitPredicate } from '../../types/ty.ts';
import { type Obligation, withPredicate } from '../obligation.ts';
import { type Candidate, confirm, type Goal, isFailure } from '../rules/candidate.ts';
import { both, Certainty, isSettled } from '../rules/certainty.ts';
import { isCoinductive } from '../util.ts';
import { cycleResult } from './cycles.ts';
import { canonicalize } from './search-graph.ts';
import { choose } from './select.ts';
import type { OldSolver } from './solver.ts';

/** `undecided` receives the obligations that are neither proved nor refuted. */
export function evaluateAll(
  solver: OldSolver,
  obligations: readonly Obligation[],
  undecided?: Obligation[],
): Certainty {
  let worst: Certainty = Certainty.Yes;
  const stalled: Obligation[] = [];
  for (const unresolved of obligations) {
    const obligation = withPredicate(unresolved, solver.infcx.resolve(unresolved.predicate));
    const certainty = evaluate(solver, obligation);
    if (certainty === Certainty.No) return certainty;
    if (!isSettled(certainty)) stalled.push(obligation);
    worst = both(worst, certainty);
  }
  undecided?.push(...stalled);
  return worst;
}

export function evaluate(solver: OldSolver, obligation: Obligation): Certainty {
  const { recorder, ambiguityCauses } = solver;
  const known = ambiguityCauses.length;
  const certainty = recorder
    ? recorder.goal(obligation, () => evaluateGoal(solver, obligation))
    : evaluateGoal(solver, obligation);
  // A goal that is decided explains no ambiguity.
  if (ambiguityCauses.length > known && (isSettled(certainty) || certainty === Certainty.No))
    ambiguityCauses.length = known;
  return certainty;
}

function evaluateGoal(solver: OldSolver, unresolved: Obligation): Certainty {
  const { infcx, graph } = solver;
  const predicate = infcx.resolve(unresolved.predicate);
  const obligation = predicate === unresolved.predicate ? unresolved : withPredicate(unresolved, predicate);
  if (solver.isTrivial(predicate)) return Certainty.Yes;
  if (solver.isTooDeep(Math.max(obligation.depth, graph.stack.length + 1), graph.top?.obligation ?? obligation)) {
    graph.relyOn(-1);
    return Certainty.Overflow;
  }
  if (predicate.kind === 'TypeOutlives' || predicate.kind === 'RegionOutlives') return Certainty.YesModuloRegions;
  // Cycles of projections are the projection cache's to find.
  if (predicate.kind !== 'Trait' && predicate.kind !== 'WellFormed') return takeStep(solver, obligation);
  const key = canonicalize(predicate);
  const usesCache = !solver.recorder && !infcx.intercrate;
  return (
    cycleResult(solver, obligation, key) ??
    (usesCache ? graph.lookup(obligation.paramEnv, key) : undefined) ??
    graph.within(obligation, key, isCoinductive(infcx.tcx, predicate), () => prove(solver, obligation))
  );
}

function prove(solver: OldSolver, obligation: Obligation): Certainty {
  const { predicate } = obligation;
  const hasRegions = (predicate.flags & (Flags.FreeRegion | Flags.ReErased)) !== 0;
  const certainty =
    predicate.kind === 'Trait'
      ? solver.infcx.probe(() => checked(solver, () => proveTrait(solver, withPredicate(obligation, predicate))))
      : checked(solver, () => takeStep(solver, obligation));
  // The cache's key has no regions, so it cannot tell that the proof did not depend on them.
  return hasRegions ? both(certainty, Certainty.YesModuloRegions) : certainty;
}

function proveTrait(solver: OldSolver, obligation: Obligation<TraitPredicate>): Certainty {
  const goal = solver.goal(obligation);
  const candidate = choose(goal);
  if (candidate === 'Ambiguous') return solver.graph.top?.ambiguity ?? Certainty.Ambiguous;
  return isFailure(candidate) ? Certainty.No : evaluateCandidate(solver, goal, candidate);
}

function takeStep(solver: OldSolver, obligation: Obligation): Certainty {
  const step = solver.step(obligation);
  if (step === 'Ambiguous') return Certainty.Ambiguous;
  if (isFailure(step)) return step.kind === 'Cycle' ? Certainty.Cycle : Certainty.No;
  return evaluateAll(solver, step);
}

/** Adds to a proof's result what it did to regions and opaque types, and fails it if a placeholder leaked. */
function checked({ infcx }: OldSolver, run: () => Certainty): Certainty {
  const { universe, regions, hiddenTypes } = infcx;
  const { asked } = regions;
  const start = regions.constraints.length;
  const defined = hiddenTypes.length;
  const certainty = run();
  if (certainty === Certainty.No || regions.leakCheck(universe, start)) return Certainty.No;
  if (hiddenTypes.length > defined) return both(certainty, Certainty.YesModuloOpaques);
  return regions.asked === asked ? certainty : both(certainty, Certainty.YesModuloRegions);
}

export function evaluateCandidate(solver: OldSolver, goal: Goal, candidate: Candidate): Certainty {
  const run = () =>
    checked(solver, () => {
      const confirmed = confirm(goal, candidate);
      if (isFailure(confirmed)) return Certainty.No;
      if (candidate.ambiguity) solver.ambiguityCauses.push(candidate.ambiguity);
      return evaluateAll(solver, confirmed.nested);
    });
  return solver.recorder ? solver.recorder.candidate(candidate, run) : run();
}
