// Gathers the candidates of a trait goal from all the rules.

import { instantiate } from '../../types/binder.ts';
import { AMBIGUOUS } from '../../types/make.ts';
import type { TraitRef, Ty } from '../../types/ty.ts';
import { isTyVar } from '../infer/relate.ts';
import type { Obligation } from '../obligation.ts';
import { coherenceConflict } from '../orphan.ts';
import { fromScopedImpls } from '../scoped-impls/candidates.ts';
import { fromAliasBounds, fromEnvironment, fromObject, isAliasOfUnknown } from './assumptions.ts';
import { asyncFnTrait, coroutine, fnTrait, future } from './callable.ts';
import { ALWAYS, builtin, type Candidates, deeper, type Goal, NONE, obligationAt, UNIMPLEMENTED } from './candidate.ts';
import { Certainty } from './certainty.ts';
import { fromImpls } from './impls.ts';
import { autoTrait, copyOrClone, discriminantKind, fnPtr, pointee, sized, tuple } from './structural.ts';
import { unsize } from './unsize.ts';

/** By lang item. */
const BUILTIN_RULES: Readonly<Record<string, (goal: Goal) => Candidates>> = {
  sized: (goal) => sized(goal, 'sized'),
  meta_sized: (goal) => sized(goal, 'meta_sized'),
  pointee_sized: () => ALWAYS,
  destruct: () => ALWAYS,
  copy: copyOrClone,
  clone: copyOrClone,
  tuple_trait: tuple,
  fn_ptr_trait: fnPtr,
  discriminant_kind: discriminantKind,
  pointee_trait: pointee,
  unsize,
  fn: (goal) => fnTrait(goal, 'Fn'),
  fn_mut: (goal) => fnTrait(goal, 'FnMut'),
  fn_once: (goal) => fnTrait(goal, 'FnOnce'),
  async_fn: (goal) => asyncFnTrait(goal, 'Fn'),
  async_fn_mut: (goal) => asyncFnTrait(goal, 'FnMut'),
  async_fn_once: (goal) => asyncFnTrait(goal, 'FnOnce'),
  future_trait: future,
  coroutine,
};

export function assemble(goal: Goal): Candidates {
  const { tcx, predicate } = goal;
  const unknowable = goal.infcx.intercrate && unknowableToCoherence(goal);
  if (unknowable) return unknowable;
  // Any impl could apply, and picking the only one today would make adding another a breaking change.
  if (isTyVar(goal.selfTy) || isAliasOfUnknown(goal.selfTy)) return 'Ambiguous';
  const scoped = tcx.resolutions.scopedImpls && fromScopedImpls(goal);
  if (scoped) return scoped;
  const rule = predicate.negative ? undefined : BUILTIN_RULES[tcx.langItemName(predicate.def) ?? ''];
  const builtins = rule ? rule(goal) : NONE;
  if (builtins === 'Ambiguous' || builtins === ALWAYS) return builtins;
  return [...builtins, ...fromImpls(goal), ...fromObject(goal), ...fromAliasBounds(goal), ...fromEnvironment(goal)];
}

/** An auto trait's own rule applies only where nothing else speaks of the type. */
export function assembleFallback(goal: Goal): Candidates {
  const { def, negative } = goal.predicate;
  return !negative && def.kind === 'Trait' && goal.tcx.traitDef(def).isAuto ? autoTrait(goal) : NONE;
}

/** If another crate could write an impl for the goal, it may hold, provided that its supertraits may. */
function unknowableToCoherence(goal: Goal): Candidates | undefined {
  const { tcx, infcx, solver, predicate } = goal;
  if (isTyVar(goal.selfTy)) return 'Ambiguous';
  const traitRef: TraitRef = infcx.probe(() => infcx.enterForall(predicate));
  const normalize = (ty: Ty) =>
    infcx.probe(() => infcx.resolve(solver.structurallyNormalize(deeper(goal), ty, []) as Ty));
  const conflict = coherenceConflict(tcx, traitRef, normalize);
  if (!conflict) return undefined;
  return builtin(({ def, args }) => {
    const implied = infcx.nextSolver ? tcx.explicitSuperPredicatesOf(def) : [];
    const nested: Obligation[] = implied.map(({ clause }) => obligationAt(deeper(goal), instantiate(clause, args)));
    const supertraits = infcx.probe(() => solver.evaluateAll(nested));
    if (supertraits === Certainty.No) return UNIMPLEMENTED;
    solver.ambiguityCauses.push({ kind: conflict, predicate });
    return { nested: [obligationAt(goal, AMBIGUOUS)] };
  }, 'Unknowable');
}
