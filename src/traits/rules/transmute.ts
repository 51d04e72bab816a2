// The built-in impl of `TransmuteFrom`.

import { unsupported } from '../../diagnostics/abort.ts';
import { typeAt } from '../../types/generics.ts';
import { mkOutlives, mkTraitPredicate } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { assumeOf, type Reference, type Transmutability } from '../../types/transmutability.ts';
import {
  type Clause,
  HAS_ALIAS,
  HAS_NON_REGION_INFER,
  HAS_NON_REGION_PARAM,
  type TraitPredicate,
} from '../../types/ty.ts';
import { builtin, type Candidates, deeper, type Goal, NONE, obligationAt, UNIMPLEMENTED } from './candidate.ts';

/** Undefined while the goal is too generic to tell, or if its assumptions are no value. */
export function transmutabilityOf(tcx: TyCtxt, { args }: TraitPredicate): Transmutability | undefined {
  const assume = args[2].sort === 'Const' ? assumeOf(args[2]) : undefined;
  if (!assume || args.flags & (HAS_NON_REGION_PARAM | HAS_NON_REGION_INFER)) return undefined;
  return tcx.providers.transmutability(tcx, typeAt(args, 1), typeAt(args, 0), assume);
}

export function transmute(goal: Goal): Candidates {
  const { tcx, infcx, solver, predicate } = goal;
  if (predicate.flags & HAS_NON_REGION_PARAM) return NONE;
  if (predicate.flags & HAS_NON_REGION_INFER) return 'Ambiguous';
  if (infcx.nextSolver && predicate.args[1].flags & HAS_ALIAS)
    unsupported(goal.cause.span, 'transmuting from an alias under the next solver');
  return builtin((written) => {
    const opened = infcx.nextSolver ? infcx.resolve(solver.normalizeDeeply(goal, written)) : written;
    const pairs = transmutabilityOf(tcx, opened);
    // The next solver does not follow references yet.
    if (!Array.isArray(pairs) || (infcx.nextSolver && pairs.length > 0)) return UNIMPLEMENTED;
    const assumptions = opened.args[2];
    const checksLifetimes = assumptions.sort === 'Const' && !assumeOf(assumptions)?.lifetimes;
    const readAs = (from: Reference, to: Reference): Clause[] => [
      mkTraitPredicate(opened.def, [to.referent, from.referent, assumptions]),
      ...(checksLifetimes ? [mkOutlives(from.region, to.region)] : []),
    ];
    // What is written through a unique reference is read back through the source.
    const conditions = pairs.flatMap(([from, to]) => [
      ...readAs(from, to),
      ...(to.isMutable ? readAs(to, from) : [mkTraitPredicate(tcx.requireLangItem('freeze'), [to.referent])]),
    ]);
    return { nested: conditions.map((condition) => obligationAt(deeper(goal), condition)) };
  });
}
