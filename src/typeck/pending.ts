// What the unproved obligations say about a type variable.

import type { InferCtxt } from '../traits/infer/context.ts';
import { type Obligation, withPredicate } from '../traits/obligation.ts';
import { hiddenTypeBounds } from '../traits/rules/hidden-types.ts';
import { walk } from '../types/fold.ts';
import { typeAt } from '../types/generics.ts';
import type { Clause, ProjectionPredicate, TraitPredicate, Ty } from '../types/ty.ts';
import type { FnCtxt } from './context.ts';

export type PendingBound = Obligation<TraitPredicate | ProjectionPredicate>;

const MAX_DEPTH = 4;

export function pendingBounds(
  infcx: InferCtxt,
  pending: readonly Obligation[],
  variable: Ty,
  depth = 0,
): PendingBound[] {
  const root = infcx.shallowResolve(variable);
  return pending.flatMap((obligation) => {
    const { predicate } = obligation;
    if (predicate.kind !== 'Trait' && predicate.kind !== 'Projection') return [];
    const selfTy = typeAt(predicate.kind === 'Trait' ? predicate.args : predicate.alias.args, 0);
    const own = infcx.shallowResolve(selfTy) === root ? [withPredicate(obligation, predicate)] : [];
    // Lazy normalization keeps each goal whole, so what its impl would ask has to be looked for.
    if (!infcx.nextSolver || depth === MAX_DEPTH || predicate.kind !== 'Trait') return own;
    const goal = withPredicate(obligation, infcx.resolve(predicate));
    if (!walk(goal.predicate).includes(root)) return own;
    return [...own, ...pendingBounds(infcx, nestedGoals(infcx, goal), variable, depth + 1)];
  });
}

function nestedGoals(infcx: InferCtxt, goal: Obligation<TraitPredicate>): Obligation[] {
  return infcx.probe(() => {
    const selection = infcx.select(goal);
    if (selection === 'Ambiguous' || !('nested' in selection)) return [];
    return selection.nested.map((nested) => withPredicate(nested, infcx.resolve(nested.predicate)));
  });
}

/** With lazy normalization: the bounds of the opaque types that an unknown type stands for. */
export function hiddenBounds({ infcx }: FnCtxt, ty: Ty): readonly Clause[] {
  return infcx.nextSolver && ty.kind === 'Infer' ? hiddenTypeBounds(infcx, ty) : [];
}
