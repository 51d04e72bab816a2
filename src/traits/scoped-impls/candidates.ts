// The candidates of a goal where scoped impls shadow others.

import type { DefId } from '../../span/def-id.ts';
import { capturedEnv, type ImplEnv } from '../../types/captures.ts';
import { ambientEnv } from '../../types/scoped-impls.ts';
import type { TraitPredicate } from '../../types/ty.ts';
import { HAS_NON_REGION_INFER } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import type { Obligation } from '../obligation.ts';
import { fromAliasBounds, fromEnvironment, fromObject } from '../rules/assumptions.ts';
import type { Candidate, Goal } from '../rules/candidate.ts';
import { mayHold } from '../rules/certainty.ts';
import { fromImpls, implCandidate, matchImpl } from '../rules/impls.ts';
import { displacedSupertrait, markUsed, originIn, provisionsIn } from './provider.ts';

/** A captured environment wins over that of the place where the goal is asked. */
export function envOf({ selfTy, paramEnv }: Goal): ImplEnv | undefined {
  return capturedEnv(selfTy) ?? ambientEnv(paramEnv);
}

/** No impl shadows what is known of a parameter, an alias or a trait object. */
function isAssumed(goal: Goal): boolean {
  if (!['Param', 'Alias', 'Dynamic'].includes(goal.selfTy.kind)) return false;
  const assumptions = [...fromObject(goal), ...fromAliasBounds(goal), ...fromEnvironment(goal)];
  return assumptions.some((candidate) =>
    mayHold(goal.infcx.probe(() => goal.solver.evaluateCandidate(goal, candidate))),
  );
}

/** Whether `inner` applies wherever `outer` does, as far as this goal goes. */
function covers(goal: Goal, inner: DefId, outer: DefId): boolean {
  const { infcx } = goal;
  return infcx.probe(() => {
    const opened = infcx.enterForall(goal.predicate);
    if (!matchImpl(goal, outer, opened, [])) return true;
    const before = infcx.resolve(opened);
    return matchImpl(goal, inner, before, []) !== undefined && infcx.resolve(before) === before;
  });
}

/** `undefined` where the global impls decide as they would without the feature. */
export function fromScopedImpls(goal: Goal): Candidate[] | undefined {
  const env = envOf(goal);
  if (!env || env.isEmpty || goal.predicate.negative || isAssumed(goal)) return undefined;
  const isUsable = (impl: DefId | undefined) => !impl || !displacedSupertrait(goal, impl, env);
  const isOpen = (goal.predicate.flags & HAS_NON_REGION_INFER) !== 0;
  const chosen: DefId[] = [];
  const isShadowed = (impl: DefId) => chosen.some((inner) => covers(goal, inner, impl));
  for (const provision of provisionsIn(goal, env)) {
    const { origin } = provision;
    if (origin !== 'Global' && (isShadowed(origin) || !isUsable(origin))) continue;
    markUsed(goal, provision);
    if (origin === 'Global') break;
    chosen.push(origin);
    if (!isOpen) return [implCandidate(goal, origin, false)];
  }
  const global = fromImpls(goal);
  const remaining = global.filter(({ impl }) => isUsable(impl) && !(impl && isShadowed(impl)));
  if (chosen.length === 0 && remaining.length === global.length) return undefined;
  return [...chosen.map((impl) => implCandidate(goal, impl, false)), ...remaining];
}

/** A trait that is in scope only through a scoped impl, which is its `importIds`, lends its methods to that alone. */
export function lacksScopedImpl(
  infcx: InferCtxt,
  importIds: readonly DefId[],
  obligation: Obligation<TraitPredicate>,
): boolean {
  if (importIds[0]?.kind !== 'Impl') return false;
  const goal = infcx.solver.goal(obligation, []);
  const env = envOf(goal);
  return !env || originIn(goal, env) === 'Global';
}
