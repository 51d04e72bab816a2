// What a goal of each kind comes down to.

import { mkAliasRelate, mkNormalizesTo } from '../../types/make.ts';
import type { Predicate, Term } from '../../types/ty.ts';
import { aliasAsTerm } from '../../types/type-consts.ts';
import { isAlias, Relation } from '../infer/relate.ts';
import { isFailure } from '../rules/candidate.ts';
import { plainStep } from '../rules/plain-steps.ts';
import type { EvalCtxt } from './context.ts';
import { normalizesTo } from './normalizes-to.ts';
import { type Answer, Doubt } from './response.ts';
import { proveTrait } from './trait-goals.ts';

export function computeGoal(ecx: EvalCtxt): Answer {
  const { infcx, goal } = ecx;
  // The binder is entered first, so a candidate that is less general than the goal fails its own leak check.
  const predicate = infcx.enterForall(infcx.resolve(goal.predicate));
  switch (predicate.kind) {
    case 'Trait':
      return proveTrait(ecx, predicate);
    case 'NormalizesTo':
      return normalizesTo(ecx, predicate.a, predicate.b);
    case 'AliasRelate':
      return ecx.attempt('Only', () => relateAliases(ecx, predicate));
    case 'Projection':
      return ecx.attempt('Only', () => {
        ecx.require(mkAliasRelate(aliasAsTerm(predicate.alias), predicate.term, false));
        return Doubt.None;
      });
    default:
      return ecx.attempt('Only', () => {
        const step = plainStep(ecx.solver, goal, predicate);
        if (step === 'Ambiguous') return Doubt.Ambiguity;
        if (isFailure(step)) return undefined;
        ecx.addAll(step);
        return Doubt.None;
      });
  }
}

/** Normalizes each side at the top. An alias that is left is rigid, and equals only itself. */
function relateAliases(
  ecx: EvalCtxt,
  { a, b, subtype }: Extract<Predicate, { kind: 'AliasRelate' }>,
): Doubt | 'Refuted' {
  const { infcx, goal } = ecx;
  const [left, right] = [a, b].map((side): Term => {
    if (!isAlias(side)) return side;
    const value = ecx.freshLike(side);
    ecx.require(mkNormalizesTo(side, value));
    return value;
  });
  if (ecx.evaluateNested() === undefined) return 'Refuted';
  const relation = new Relation(infcx, goal.cause, goal.paramEnv, a, b, false);
  const variance = subtype ? 'Covariant' : 'Invariant';
  if (relation.rigid(infcx.shallowResolve(left), infcx.shallowResolve(right), variance)) return 'Refuted';
  ecx.addAll(relation.obligations);
  return Doubt.None;
}
