// With lazy normalization a root goal is proved whole. This walks its proof again to find the goal at fault.

import { aliasTraitRef } from '../../types/generics.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import type { Predicate, Term } from '../../types/ty.ts';
import { type Failure, type FulfillmentError, type Obligation, withPredicate } from '../obligation.ts';
import { isNotRecommended } from '../util.ts';
import { isFailure, UNIMPLEMENTED } from './candidate.ts';
import { Certainty, isSettled } from './certainty.ts';
import type { Solver } from './solver.ts';

export function blame(solver: Solver, root: Obligation, certainty: Certainty): FulfillmentError {
  if (certainty === Certainty.Cycle || certainty === Certainty.Overflow) {
    return { obligation: root, root, failure: { kind: 'Overflow', suggestLimit: certainty === Certainty.Overflow } };
  }
  const obligation = solver.infcx.probe(() => leaf(solver, root, certainty === Certainty.No, 0));
  if (certainty !== Certainty.No) return { obligation, root, failure: { kind: 'Ambiguity' } };
  return { obligation, root, failure: solver.infcx.probe(() => failureOf(solver, obligation)) };
}

function failureOf(solver: Solver, obligation: Obligation): Failure {
  const { kind } = obligation.predicate;
  if (kind === 'Projection' || kind === 'AliasRelate') return { kind: 'Project', error: { kind: 'Mismatch' } };
  const step = kind === 'Trait' ? UNIMPLEMENTED : solver.step(obligation);
  return step !== 'Ambiguous' && isFailure(step) ? step : UNIMPLEMENTED;
}

function aliasesOf(predicate: Predicate): readonly Term[] {
  if (predicate.kind === 'Projection') return [predicate.alias];
  if (predicate.kind === 'AliasRelate') return [predicate.a, predicate.b];
  return predicate.kind === 'Trait' ? [predicate.selfTy] : [];
}

/** The goals that an obligation's aliases need before they can be normalized. */
function aliasTraitGoals({ infcx }: Solver, obligation: Obligation): Obligation[] {
  return aliasesOf(obligation.predicate).flatMap((alias) => {
    if (alias.kind !== 'Alias' || alias.aliasKind !== 'Projection') return [];
    const { def, args } = aliasTraitRef(infcx.tcx, alias);
    return [withPredicate(obligation, mkTraitPredicate(def, args, obligation.predicate.boundVars))];
  });
}

function leaf(solver: Solver, unresolved: Obligation, failing: boolean, depth: number): Obligation {
  const { infcx } = solver;
  const obligation = withPredicate(unresolved, infcx.resolve(unresolved.predicate));
  if (depth > solver.limit) return obligation;
  const atFault = (goal: Obligation) => {
    const certainty = solver.evaluateInProbe(goal);
    return failing ? certainty === Certainty.No : !isSettled(certainty);
  };
  const inAlias = failing ? aliasTraitGoals(solver, obligation).find(atFault) : undefined;
  if (inAlias) return leaf(solver, inAlias, failing, depth + 1);
  const { kind } = obligation.predicate;
  const nested = kind === 'Trait' || kind === 'WellFormed' ? solver.step(obligation) : 'Ambiguous';
  if (!Array.isArray(nested)) return obligation;
  // What holds is proved first, for the sake of what it infers.
  for (const goal of [...nested, ...nested])
    infcx.commitIf(
      () => solver.evaluateAll([goal]),
      (result) => result < Certainty.Cycle,
    );
  const conditions = nested.filter(
    ({ cause, predicate }) =>
      predicate.kind !== 'AliasRelate' &&
      (kind === 'WellFormed' || cause !== obligation.cause || predicate.kind === 'Trait'),
  );
  const culprit = conditions.find(atFault);
  if (!culprit || hidesConditions(solver, culprit)) return obligation;
  return leaf(solver, culprit, failing, depth + 1);
}

function hidesConditions({ infcx }: Solver, { cause: { code } }: Obligation): boolean {
  return code.kind === 'ImplDerived' && isNotRecommended(infcx.tcx, code.impl);
}
