// Generic parameters and the argument lists that instantiate them.

import { bug, present } from '../span/bug.ts';
import { type DefId, parentOf } from '../span/def-id.ts';
import { instantiate } from './binder.ts';
import { mkList } from './intern.ts';
import type { GenericParamDef, GenericPredicates, Generics, SpannedClause } from './items.ts';
import { mkConstParam, mkParam, mkReEarlyParam, mkTraitRef } from './make.ts';
import type { TyCtxt } from './tcx.ts';
import type { AliasTy, Clause, GenericArg, GenericArgs, TraitRef, Ty } from './ty.ts';

export const paramCount = (generics: Generics): number => generics.parentCount + generics.ownParams.length;

/** The parent's parameters, then the item's own. */
export function allParams(tcx: TyCtxt, def: DefId): readonly GenericParamDef[] {
  const { parent, ownParams } = tcx.genericsOf(def);
  return parent ? [...allParams(tcx, parent), ...ownParams] : ownParams;
}

export function paramAsArg({ kind, def, name, index }: GenericParamDef): GenericArg {
  if (kind === 'Lifetime') return mkReEarlyParam(def, name, index);
  return kind === 'Type' ? mkParam(def, name, index) : mkConstParam(def, name, index);
}

/** One argument for each parameter of `def`; `make` also sees the arguments so far. */
export function argsForItem(
  tcx: TyCtxt,
  def: DefId,
  make: (param: GenericParamDef, preceding: readonly GenericArg[]) => GenericArg,
): GenericArgs {
  const args: GenericArg[] = [];
  for (const param of allParams(tcx, def)) args.push(make(param, args));
  return mkList(args);
}

export const identityArgs = (tcx: TyCtxt, def: DefId): GenericArgs => argsForItem(tcx, def, paramAsArg);

export const identityTraitRef = (tcx: TyCtxt, trait: DefId): TraitRef => mkTraitRef(trait, identityArgs(tcx, trait));

/** Replaces the arguments that belong to `ancestor` by `target`: from a trait's item to an impl's, say. */
export function rebaseOnto(
  tcx: TyCtxt,
  args: readonly GenericArg[],
  ancestor: DefId,
  target: readonly GenericArg[],
): GenericArgs {
  return mkList([...target, ...args.slice(paramCount(tcx.genericsOf(ancestor)))]);
}

export function typeAt(args: readonly GenericArg[], index: number): Ty {
  const arg = args[index];
  return arg?.sort === 'Ty' ? arg : bug(`generic argument ${index} is not a type`);
}

/** `T: Trait<A>` for `<T as Trait<A>>::Name<B>`. */
export function aliasTraitRef(tcx: TyCtxt, alias: Pick<AliasTy, 'def' | 'args'>): TraitRef {
  let trait = present(alias.def.parent, 'trait');
  while (trait.kind !== 'Trait') trait = present(trait.parent, 'trait');
  return mkTraitRef(trait, alias.args.slice(0, paramCount(tcx.genericsOf(trait))));
}

/** The parent's predicates, then the item's own. Without `args`, as the item itself sees them. */
export function instantiatePredicates(
  tcx: TyCtxt,
  { parent, predicates }: GenericPredicates,
  args?: readonly GenericArg[],
): SpannedClause[] {
  const all = parent ? instantiatePredicates(tcx, tcx.predicatesOf(parent), args) : [];
  for (const own of predicates) all.push(args ? { clause: instantiate(own.clause, args), span: own.span } : own);
  return all;
}

/** All that must hold for the item to be used: its parents' clauses, then its own. */
export function clausesOf(tcx: TyCtxt, def: DefId): Clause[] {
  return instantiatePredicates(tcx, tcx.predicatesOf(def)).map(({ clause }) => clause);
}

/** A trait's `Self` has the trait as its definition. */
export function isSelfParam(arg: GenericArg): boolean {
  return arg.kind === 'Param' && (arg.def.kind === 'Trait' || arg.def.kind === 'TraitAlias');
}

/** Whether the parameter stands for an `impl Trait` among a function's arguments. */
export function isSyntheticParam(tcx: TyCtxt, param: DefId): boolean {
  return (
    param.kind === 'TyParam' &&
    tcx.genericsOf(parentOf(param)).ownParams.some(({ def, synthetic }) => def === param && synthetic)
  );
}

export const isSyntheticTy = (tcx: TyCtxt, ty: Ty): boolean => ty.kind === 'Param' && isSyntheticParam(tcx, ty.def);

/** Whether the own parameters of two items agree in number and kind. */
export function sameOwnParams(tcx: TyCtxt, a: DefId, b: DefId): boolean {
  const [left, right] = [tcx.genericsOf(a).ownParams, tcx.genericsOf(b).ownParams];
  return left.length === right.length && left.every(({ kind }, at) => kind === right[at].kind);
}
