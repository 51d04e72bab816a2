// With lazy normalization a root goal is proved whole. This walks its proof again to find the goal at fault.

import { hasBoundVars } from '../../types/binder.ts';
import { aliasTraitRef } from '../../types/generics.ts';
import { mkAliasRelate, mkTraitPredicate } from '../../types/make.ts';
import type { Predicate, Term } from '../../types/ty.ts';
import {
  type CauseCode,
  type Failure,
  type FulfillmentError,
  isDerived,
  type Obligation,
  withPredicate,
} from '../obligation.ts';
import { isFailure, UNIMPLEMENTED } from '../rules/candidate.ts';
import { Certainty, isSettled } from '../rules/certainty.ts';
import { isNotRecommended } from '../util.ts';
import { normalizeDeeply } from './deep-normalize.ts';
import type { Solver } from './solver.ts';

export function blame(solver: Solver, root: Obligation, certainty: Certainty): FulfillmentError {
  const { infcx } = solver;
  const overflows = certainty === Certainty.Cycle || certainty === Certainty.Overflow;
  return infcx.probe(() => {
    const found = overflows ? root : leaf(solver, root, certainty === Certainty.No, []);
    const obligation = forDisplay(solver, found);
    if (overflows)
      return { obligation, root, failure: { kind: 'Overflow', suggestLimit: certainty === Certainty.Overflow } };
    return {
      obligation,
      root,
      failure: certainty === Certainty.No ? failureOf(solver, obligation) : { kind: 'Ambiguity' },
    };
  });
}

/** With the aliases normalized that can be, in its predicate and in those that led to it. */
function forDisplay({ infcx }: Solver, obligation: Obligation): Obligation {
  const normalized = <T>(value: T): T => infcx.probe(() => infcx.resolve(normalizeDeeply(infcx, obligation, value)));
  const rewrite = (code: CauseCode): CauseCode =>
    isDerived(code)
      ? { ...code, parentPredicate: normalized(code.parentPredicate), parent: rewrite(code.parent) }
      : code;
  const { cause, predicate } = obligation;
  return { ...obligation, cause: { ...cause, code: rewrite(cause.code) }, predicate: normalized(predicate) };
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

function leaf(solver: Solver, unresolved: Obligation, failing: boolean, above: readonly Predicate[]): Obligation {
  const { infcx } = solver;
  const obligation = withPredicate(unresolved, infcx.resolve(unresolved.predicate));
  const path = [...above, obligation.predicate];
  if (path.length > solver.limit) return obligation;
  const atFault = (goal: Obligation) => {
    const certainty = solver.evaluateInProbe(goal);
    return failing ? certainty === Certainty.No : !isSettled(certainty);
  };
  const inAlias = failing ? aliasTraitGoals(solver, obligation).find(atFault) : undefined;
  if (inAlias) return leaf(solver, inAlias, failing, path);
  const { kind } = obligation.predicate;
  if (obligation.predicate.kind === 'Projection' && failing && !hasBoundVars(obligation.predicate))
    return withPredicate(obligation, mkAliasRelate(obligation.predicate.alias, obligation.predicate.term, false));
  const hasConditions =
    obligation.predicate.kind === 'Trait' ? obligation.predicate.def.kind === 'Trait' : kind === 'WellFormed';
  const nested = hasConditions ? solver.step(obligation) : 'Ambiguous';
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
  if (!culprit || hidesConditions(solver, culprit) || path.includes(infcx.resolve(culprit.predicate)))
    return obligation;
  return leaf(solver, culprit, failing, path);
}

function hidesConditions({ infcx }: Solver, { cause: { code } }: Obligation): boolean {
  return code.kind === 'ImplDerived' && isNotRecommended(infcx.tcx, code.impl);
}
