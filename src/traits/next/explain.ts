// What coherence and `prove` read from a proof tree.

import type { Predicate } from '../../types/ty.ts';
import { type CanonicalInput, canonicalizeGoal } from '../canonical/input.ts';
import type { InferCtxt } from '../infer/context.ts';
import { Certainty, isSettled } from '../rules/certainty.ts';
import type { AmbiguityCause, ProofGoal } from '../solver.ts';
import type { ProofTree } from './proof-tree.ts';

/** The causes among the undecided goals, innermost first. */
export function ambiguityCausesIn(infcx: InferCtxt, roots: readonly ProofTree[]): AmbiguityCause[] {
  const causes: AmbiguityCause[] = [];
  const seen = new Set<CanonicalInput>();
  const visit = (tree: ProofTree): void => {
    const [input] = canonicalizeGoal(infcx, tree.goal);
    if (seen.has(input) || tree.depth > infcx.tcx.sess.recursionLimit) return;
    seen.add(input);
    if (isSettled(tree.certainty) || tree.certainty === Certainty.No) return;
    for (const { way, certainty, nested } of tree.branches) {
      if (certainty === Certainty.No) continue;
      for (const goal of nested) visit(goal);
      if (typeof way === 'object' && way.ambiguity) causes.push(way.ambiguity);
    }
  };
  for (const root of roots) visit(root);
  return causes;
}

/** A goal that overflows has no end, so only this many of its levels are shown. */
const LEVELS_OF_AN_OVERFLOW = 4;

/** Steps that only relate types are left out where they hold. `above` are the goals on the way here. */
export function proofGoalOf(tree: ProofTree, above: readonly Predicate[] = []): ProofGoal {
  const { certainty } = tree;
  const { predicate } = tree.goal;
  const proof: ProofGoal = { predicate, certainty, candidates: [], nested: [] };
  const overflows = certainty === Certainty.Overflow || certainty === Certainty.Cycle;
  if (above.includes(predicate) || (overflows && above.length >= LEVELS_OF_AN_OVERFLOW)) return proof;
  for (const { way, certainty, nested } of tree.branches) {
    const shown = nested.filter((goal) => goal.source !== 'Normalize' || !isSettled(goal.certainty));
    const failing = shown.findIndex((goal) => goal.certainty === Certainty.No);
    const goals = shown
      .slice(0, failing < 0 ? undefined : failing + 1)
      .map((goal) => proofGoalOf(goal, [...above, predicate]));
    if (typeof way === 'string') proof.nested.push(...goals);
    else proof.candidates.push({ source: way.source, impl: way.impl, clause: way.clause, certainty, nested: goals });
  }
  return proof;
}
