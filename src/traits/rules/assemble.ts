// Gathers the candidates of a trait goal from all the rules.

import type { LangItem } from '../../options/tables/known-items.ts';
import { AMBIGUOUS } from '../../types/make.ts';
import type { TraitRef, Ty } from '../../types/ty.ts';
import { elaborate } from '../elaborate.ts';
import { isTyVar } from '../infer/relate.ts';
import { coherenceConflict } from '../orphan.ts';
import { fromScopedImpls } from '../scoped-impls/candidates.ts';
import { fromAliasBounds, fromEnvironment, fromObject, isAliasOfUnknown } from './assumptions.ts';
import { asyncFnTrait, coroutine, fnTrait, future } from './callable.ts';
import { ALWAYS, builtin, type Candidates, deeper, type Goal, NONE, obligationAt } from './candidate.ts';
import { fromImpls } from './impls.ts';
import { autoTrait, copyOrClone, discriminantKind, fnPtr, pointee, sized, tuple } from './structural.ts';
import { transmute } from './transmute.ts';
import { unsize } from './unsize.ts';

/** By lang item. */
const BUILTIN_RULES: Readonly<Partial<Record<LangItem, (goal: Goal) => Candidates>>> = {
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
  transmute_trait: transmute,
  fn: (goal) => fnTrait(goal, 'Fn'),
  fn_mut: (goal) => fnTrait(goal, 'FnMut'),
  fn_once: (goal) => fnTrait(goal, 'FnOnce'),
  async_fn: (goal) => asyncFnTrait(goal, 'Fn'),
  async_fn_mut: (goal) => asyncFnTrait(goal, 'FnMut'),
  async_fn_once: (goal) => asyncFnTrait(goal, 'FnOnce'),
  future_trait: future,
  coroutine,
};

export function builtinCandidates(goal: Goal): Candidates {
  const name = goal.predicate.negative ? undefined : goal.tcx.langItemName(goal.predicate.def);
  return (name && BUILTIN_RULES[name]?.(goal)) ?? NONE;
}

export function assemble(goal: Goal): Candidates {
  const { tcx } = goal;
  const unknowable = goal.infcx.intercrate && unknowableToCoherence(goal);
  if (unknowable) return unknowable;
  // Any impl could apply, and picking the only one today would make adding another a breaking change.
  if (isTyVar(goal.selfTy) || isAliasOfUnknown(goal.selfTy)) return 'Ambiguous';
  const scoped = tcx.resolutions.scopedImpls && fromScopedImpls(goal);
  if (scoped) return scoped;
  const builtins = builtinCandidates(goal);
  if (builtins === 'Ambiguous' || builtins === ALWAYS) return builtins;
  return [...builtins, ...fromImpls(goal), ...fromObject(goal), ...fromAliasBounds(goal), ...fromEnvironment(goal)];
}

/** An auto trait's own rule applies only where nothing else speaks of the type. */
export function fallbackCandidates(goal: Goal): Candidates {
  const { def, negative } = goal.predicate;
  return !negative && def.kind === 'Trait' && goal.tcx.traitDef(def).isAuto ? autoTrait(goal) : NONE;
}

/** If another crate could write an impl for the goal, it may hold, provided that its supertraits may. */
export function unknowableToCoherence(goal: Goal): Candidates | undefined {
  const { tcx, infcx, solver, predicate } = goal;
  if (isTyVar(goal.selfTy)) return 'Ambiguous';
  const traitRef: TraitRef = infcx.probe(() => infcx.enterForall(predicate));
  const normalize = (ty: Ty) =>
    infcx.probe(() => infcx.resolve(solver.structurallyNormalize(deeper(goal), ty, []) as Ty));
  const conflict = coherenceConflict(tcx, traitRef, normalize);
  if (!conflict) return undefined;
  const [candidate] = builtin((opened) => {
    const implied = infcx.nextSolver ? elaborate(tcx, [opened]).slice(1) : [];
    return { nested: [...implied, AMBIGUOUS].map((clause) => obligationAt(deeper(goal), clause)) };
  }, 'Unknowable');
  return [{ ...candidate, ambiguity: { kind: conflict, predicate } }];
}
