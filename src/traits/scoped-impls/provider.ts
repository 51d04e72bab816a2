// Which scoped impl, if any, an environment has for a goal.

import type { DefId } from '../../span/def-id.ts';
import { type EnvEntry, type ImplEnv, withEnv } from '../../types/captures.ts';
import { instantiatePredicates } from '../../types/generics.ts';
import { mkTraitPredicate } from '../../types/make.ts';
import {
  ambientEnv,
  envAround,
  envOfImplItems,
  exportedEntries,
  scopedImplState,
  withAmbientEnv,
} from '../../types/scoped-impls.ts';
import { HAS_NON_REGION_INFER, type TraitPredicate, type Ty } from '../../types/ty.ts';
import { elaborate, supertraits } from '../elaborate.ts';
import { type Goal, obligationAt } from '../rules/candidate.ts';
import { holds, mayHold } from '../rules/certainty.ts';
import { argsMayUnify } from '../rules/fast-reject.ts';
import { implCandidate } from '../rules/impls.ts';

/** The definition that an entry leads to. Imports of one impl have the same origin. */
export interface Provision {
  readonly entry: EnvEntry;
  readonly origin: DefId | 'Global';
}

/** The goal as it is asked in `env`, whatever its self type has captured. */
export function goalIn(goal: Goal, env: ImplEnv, predicate: TraitPredicate = goal.predicate): Goal {
  const [selfTy, ...rest] = predicate.args;
  const asked = mkTraitPredicate(predicate.def, [withEnv(selfTy as Ty, env), ...rest], predicate.boundVars);
  return goal.solver.goal(obligationAt({ ...goal, paramEnv: withAmbientEnv(goal.paramEnv, env) }, asked), []);
}

/** Whether the header matches and its bounds hold. A bound that needs the goal itself does not. */
export function applies(goal: Goal, impl: DefId): boolean {
  if (goal.tcx.implTraitHeader(impl)?.polarity !== 'Positive') return false;
  const certainty = goal.infcx.probe(() => goal.solver.evaluateCandidate(goal, implCandidate(goal, impl, false)));
  return goal.predicate.flags & HAS_NON_REGION_INFER ? mayHold(certainty) : holds(certainty);
}

function originsOf(goal: Goal, entry: EnvEntry, importer: DefId, seen: readonly DefId[]): (DefId | 'Global')[] {
  const { def, args, trait, source } = entry;
  if (trait !== goal.predicate.def || (def && (seen.includes(def) || !applies(goal, def)))) return [];
  if (args && !argsMayUnify(goal.predicate.args.slice(1), args.slice(1), 'Impl')) return [];
  if (source === undefined || source === 'Global') return [source ?? def ?? 'Global'];
  const home = def?.parentModule ?? importer;
  return exportedEntries(goal.tcx, source, home).flatMap((each) =>
    originsOf(goal, each, source, def ? [...seen, def] : seen),
  );
}

export function provisionsOf(goal: Goal, entry: EnvEntry): Provision[] {
  // An inline entry was checked against its own module, so here it may take whatever its source has.
  const importer = entry.source instanceof Object ? entry.source : goal.tcx.sess.krate.root;
  return originsOf(goal, entry, importer, []).map((origin) => ({ entry, origin }));
}

/** Innermost first. Only while the goal has unknown parts can any but the first matter. */
export function provisionsIn(goal: Goal, env: ImplEnv): Provision[] {
  const found: Provision[] = [];
  for (let scope: ImplEnv | undefined = env; scope; scope = scope.outer) {
    for (const entry of scope.entries) found.push(...provisionsOf(goal, entry));
  }
  return found;
}

export function originIn(goal: Goal, env: ImplEnv): DefId | 'Global' {
  return provisionsIn(goal, env)[0]?.origin ?? 'Global';
}

/**
 * An impl is built on the supertrait impls that are in scope at its definition, unless its own bounds ask for them
 * anew. Returns a supertrait for which `env` has another impl.
 */
export function displacedSupertrait(
  goal: Goal,
  impl: DefId,
  env: ImplEnv,
  home = envAround(goal.tcx, impl),
): DefId | undefined {
  const { tcx } = goal;
  if (home === env) return undefined;
  const selfTy = tcx.typeOf(impl).instantiateIdentity();
  const bounds = elaborate(
    tcx,
    instantiatePredicates(tcx, tcx.predicatesOf(impl)).map(({ clause }) => clause),
  );
  const isRebound = (trait: DefId) =>
    bounds.some((clause) => clause.kind === 'Trait' && clause.def === trait && clause.selfTy === selfTy);
  return supertraits(tcx, goal.predicate).find((bound) => {
    if (bound.def === goal.predicate.def || isRebound(bound.def)) return false;
    return originIn(goalIn(goal, env, bound), env) !== originIn(goalIn(goal, home, bound), home);
  })?.def;
}

/** What the checks of an impl's signatures prove about it is no use of it. */
export function markUsed({ tcx, paramEnv }: Goal, { entry: { def } }: Provision): void {
  if (def && ambientEnv(paramEnv) !== envOfImplItems(tcx, def)) scopedImplState(tcx).used.add(def);
}
