// Evaluation: proves a goal all the way down, and says how sure that is.
//
// With eager normalization each trait goal is tried in a probe of its own. With lazy normalization what one goal
// infers is kept, and its siblings are tried again until nothing more is learnt.

import { type AnyNode, Flags, HAS_NON_REGION_INFER, type Predicate, type TraitPredicate } from '../../types/ty.ts';
import { type Obligation, withPredicate } from '../obligation.ts';
import { type Candidate, type Goal, isFailure } from '../rules/candidate.ts';
import { both, Certainty, holds, isSettled } from '../rules/certainty.ts';
import { isCoinductive } from '../util.ts';
import { cycleResult } from './cycles.ts';
import { canonicalize, type Frame } from './search-graph.ts';
import { choose, confirm } from './select.ts';
import type { Solver } from './solver.ts';

/** How often the goals of one conjunction are tried again. */
const FIXPOINT_LIMIT = 8;

/** `undecided` receives the obligations that are neither proved nor refuted. */
export function evaluateAll(solver: Solver, obligations: readonly Obligation[], undecided?: Obligation[]): Certainty {
  const { infcx } = solver;
  let settled: Certainty = Certainty.Yes;
  let pending = obligations;
  for (let round = 1; ; round++) {
    const defined = infcx.hiddenTypes.length;
    const stalled: Obligation[] = [];
    let worst: Certainty = Certainty.Yes;
    for (const unresolved of pending) {
      const obligation = withPredicate(unresolved, infcx.resolve(unresolved.predicate));
      const certainty = evaluate(solver, obligation);
      if (certainty === Certainty.No) return certainty;
      if (isSettled(certainty)) settled = both(settled, certainty);
      else stalled.push(obligation);
      worst = both(worst, certainty);
    }
    const learnt = () =>
      infcx.hiddenTypes.length > defined || stalled.some(({ predicate }) => infcx.resolve(predicate) !== predicate);
    const again = infcx.nextSolver && stalled.length > 0 && worst < Certainty.Overflow && learnt();
    if (!again || round === FIXPOINT_LIMIT) {
      undecided?.push(...stalled);
      return again ? Certainty.Cycle : both(settled, worst);
    }
    pending = stalled;
  }
}

export function evaluate(solver: Solver, obligation: Obligation): Certainty {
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

function evaluateGoal(solver: Solver, unresolved: Obligation): Certainty {
  const { infcx, graph } = solver;
  const predicate = infcx.resolve(unresolved.predicate);
  const obligation = predicate === unresolved.predicate ? unresolved : withPredicate(unresolved, predicate);
  if (solver.isTrivial(predicate)) return Certainty.Yes;
  if (
    infcx.nextSolver
      ? graph.availableDepth < 0
      : solver.isTooDeep(Math.max(obligation.depth, graph.stack.length + 1), graph.top?.obligation ?? obligation)
  ) {
    graph.relyOn(-1);
    return Certainty.Overflow;
  }
  if (predicate.kind === 'TypeOutlives' || predicate.kind === 'RegionOutlives') {
    if (infcx.nextSolver) solver.step(obligation);
    return Certainty.YesModuloRegions;
  }
  // Eagerly, cycles of projections are the projection cache's to find.
  if (!infcx.nextSolver && predicate.kind !== 'Trait' && predicate.kind !== 'WellFormed')
    return takeStep(solver, obligation);
  const key = canonicalize(predicate);
  return (
    cycleResult(solver, obligation, key) ??
    cachedResult(solver, obligation, key) ??
    graph.within(obligation, key, stepKindOf(solver, predicate), (frame) => prove(solver, obligation, frame))
  );
}

function stepKindOf({ infcx }: Solver, predicate: Predicate): Frame['step'] {
  if (infcx.nextSolver) return predicate.kind === 'WellFormed' ? 'Unknown' : 'Inductive';
  return isCoinductive(infcx.tcx, predicate) ? 'Coinductive' : 'Inductive';
}

/** The cache keeps no inferences, so a lazy proof can use it only where there would be none. */
function cachedResult(solver: Solver, { paramEnv, predicate }: Obligation, key: AnyNode): Certainty | undefined {
  const { infcx } = solver;
  const known = solver.recorder || infcx.intercrate ? undefined : solver.graph.lookup(paramEnv, key);
  if (known === undefined || !infcx.nextSolver) return known;
  // Nor does it know the hidden types so far.
  if (infcx.definedOpaques.length > 0 && (predicate.flags & (Flags.Opaque | Flags.TyInfer) || !holds(known)))
    return undefined;
  if (known >= Certainty.Cycle) return known;
  if (predicate.flags & (HAS_NON_REGION_INFER | Flags.RePlaceholder) || known === Certainty.YesModuloOpaques)
    return undefined;
  return known !== Certainty.YesModuloRegions || (infcx.ignoringRegions && infcx.universe === 0) ? known : undefined;
}

function prove(solver: Solver, obligation: Obligation, frame: Frame): Certainty {
  const { infcx } = solver;
  const { predicate } = obligation;
  const hasRegions = (predicate.flags & (Flags.FreeRegion | Flags.ReErased)) !== 0;
  const run = () =>
    checked(solver, () => {
      if (predicate.kind !== 'Trait') return takeStep(solver, obligation);
      // Lazily, a candidate is not turned down for being less general than the goal.
      const opened = infcx.nextSolver ? infcx.enterForall(predicate) : predicate;
      return proveTrait(solver, withPredicate(obligation, opened), frame);
    });
  const certainty = infcx.nextSolver || predicate.kind !== 'Trait' ? run() : infcx.probe(run);
  // The cache's key has no regions, so it cannot tell that the proof did not depend on them.
  return hasRegions ? both(certainty, Certainty.YesModuloRegions) : certainty;
}

function proveTrait(solver: Solver, obligation: Obligation<TraitPredicate>, frame: Frame): Certainty {
  const pending: Obligation[] = [];
  const goal = solver.goal(obligation, pending);
  const normalized = pending.length > 0 ? evaluateAll(solver, pending) : Certainty.Yes;
  if (!isSettled(normalized) && (normalized === Certainty.No || goal.selfTy.kind === 'Infer')) return normalized;
  const candidate = choose(goal);
  if (candidate === 'Ambiguous') return frame.ambiguity;
  return isFailure(candidate) ? Certainty.No : both(normalized, evaluateCandidate(goal, candidate));
}

function takeStep(solver: Solver, obligation: Obligation): Certainty {
  const step = solver.step(obligation);
  if (step === 'Ambiguous')
    return solver.infcx.nextSolver ? (solver.graph.top?.ambiguity ?? Certainty.Ambiguous) : Certainty.Ambiguous;
  if (isFailure(step)) return step.kind === 'Cycle' ? Certainty.Cycle : Certainty.No;
  return evaluateAll(solver, step);
}

/** Adds to a proof's result what it did to regions and opaque types, and fails it if a placeholder leaked. */
function checked({ infcx }: Solver, run: () => Certainty): Certainty {
  const { universe, regions, hiddenTypes } = infcx;
  const { digest } = regions;
  const start = regions.constraints.length;
  const defined = hiddenTypes.length;
  const certainty = run();
  if (certainty === Certainty.No || regions.leakCheck(universe, start)) return Certainty.No;
  if (hiddenTypes.length > defined) return both(certainty, Certainty.YesModuloOpaques);
  return regions.digest === digest ? certainty : both(certainty, Certainty.YesModuloRegions);
}

/** Confirms a candidate and proves its conditions. The caller decides whether what that infers is kept. */
export function evaluateCandidate(goal: Goal, candidate: Candidate): Certainty {
  const { solver, infcx, tcx } = goal;
  const { top } = solver.graph;
  const before = top?.step;
  if (top && infcx.nextSolver && candidate.source !== 'ParamEnv' && candidate.source !== 'AliasBound') {
    top.step =
      isCoinductive(tcx, goal.predicate) && top.obligation.predicate.kind === 'Trait' ? 'Coinductive' : 'Unknown';
  }
  const opened = infcx.nextSolver ? { ...goal, predicate: infcx.enterForall(goal.predicate) } : goal;
  const run = () =>
    checked(solver, () => {
      const confirmed = confirm(opened, candidate);
      return isFailure(confirmed) ? Certainty.No : evaluateAll(solver, confirmed.nested);
    });
  const certainty = solver.recorder ? solver.recorder.candidate(candidate, run) : run();
  if (top && before) top.step = before;
  return certainty;
}
