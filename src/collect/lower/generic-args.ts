// Matches written generic arguments with parameters. Types, value paths and method calls all go through here.

import { MultiSpan } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import { supertraitDefs } from '../../traits/elaborate.ts';
import { paramCount } from '../../types/generics.ts';
import { mkList } from '../../types/intern.ts';
import type { GenericParamDef } from '../../types/items.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { GenericArg, GenericArgs, Ty } from '../../types/ty.ts';
import { reportWrongArgCount } from '../errors/arg-count.ts';
import { reportArgKindMismatch } from '../errors/arg-kind.ts';
import { prohibitConstraint } from '../errors/prohibited-args.ts';
import type { TyLowerer } from './lowerer.ts';

export type GenericArgPosition = 'Type' | 'Value' | 'MethodCall';

export interface GenericArgCount {
  readonly correct: boolean;
  /** Lifetimes are written though some are late-bound, so all written ones are ignored. */
  readonly explicitLateBound: boolean;
  /** The positions of arguments that have no parameter, and of parameters that have no argument. */
  readonly invalidArgs: readonly number[];
}

const CORRECT_ARG_COUNT: GenericArgCount = { correct: true, explicitLateBound: false, invalidArgs: [] };

/** Checks a segment's arguments against `def`'s own parameters (E0107), without a trait's `Self`. */
export function checkGenericArgCount(
  tcx: TyCtxt,
  def: DefId,
  segment: hir.PathSegment,
  position: GenericArgPosition,
): GenericArgCount {
  const { ownParams } = tcx.genericsOf(def);
  if (!segment.args && (ownParams.length === 0 || segment.inferArgs)) return CORRECT_ARG_COUNT;
  const args = segment.args?.args ?? [];
  const constraints = segment.args?.constraints ?? [];
  if (position !== 'Type' && constraints.length > 0) prohibitConstraint(tcx, constraints[0]);

  const params = ownParams.filter((param) => param.def !== def);
  const lifetimes = params.filter(({ kind }) => kind === 'Lifetime').length;
  const lifetimeArgs = args.filter(({ node }) => node === 'Lifetime').length;
  const explicitLateBound = position !== 'Type' && lifetimeArgs > 0 && prohibitLateBoundArgs(tcx, def, args, position);
  const invalidArgs: number[] = [];
  let correct = true;
  const check = (kind: 'lifetime' | 'generic', min: number, max: number, given: number, offset: number) => {
    if (min <= given && given <= max) return;
    correct = false;
    const first = kind === 'lifetime' ? 0 : lifetimeArgs;
    for (let at = Math.min(given, max); at < Math.max(given, min); at++) invalidArgs.push(first + at);
    // `impl Trait<N = 3>` for `Trait<const N: u8>` is reported as a constraint.
    const isInImpl = segment.hirId.owner.kind === 'Impl';
    const namesAll = constraints.map(({ ident }) => ident.name).join() === params.map(({ name }) => name).join();
    if (kind === 'generic' && given < min && namesAll && isInImpl && !hasItemNamed(tcx, def, constraints)) return;
    if (args.some((arg) => arg.node === 'Ty' && arg.kind === 'Err')) return;
    reportWrongArgCount(tcx, { def, segment, kind, min, max, given, params: params.slice(offset) });
  };
  const infersLifetimes = (position !== 'Type' || segment.inferArgs) && lifetimeArgs === 0;
  if (!explicitLateBound) check('lifetime', infersLifetimes ? 0 : lifetimes, lifetimes, lifetimeArgs, 0);
  const named = params.filter((param) => param.kind !== 'Lifetime' && !param.synthetic);
  const required = segment.inferArgs ? 0 : named.filter((param) => !param.hasDefault).length;
  check('generic', required, named.length, args.length - lifetimeArgs, lifetimes);
  return { correct, explicitLateBound, invalidArgs };
}

function prohibitLateBoundArgs(
  tcx: TyCtxt,
  def: DefId,
  args: readonly hir.GenericArg[],
  position: GenericArgPosition,
): boolean {
  const { hasLateBoundRegions: lateSpan, ownParams } = tcx.genericsOf(def);
  if (!lateSpan) return false;
  const message = 'cannot specify lifetime arguments explicitly if late bound lifetime parameters are present';
  const note = 'the late bound lifetime parameter is introduced here';
  const [first] = args;
  const given = args.filter(({ node }) => node === 'Lifetime').length;
  if (position === 'Value' && given !== ownParams.filter(({ kind }) => kind === 'Lifetime').length) {
    tcx.dcx.error(first.span, message).code('E0794').note(note, lateSpan).emit();
  } else {
    tcx.lint('late_bound_lifetime_arguments', first, new MultiSpan([first.span]).label(lateSpan, note), message);
  }
  return true;
}

/** Where the arguments of a path come from. */
export interface GenericArgSource {
  /** The segment that holds the arguments for `def`'s own parameters. Without one they are inferred. */
  segmentFor(def: DefId): hir.PathSegment | undefined;
  /** The argument for a parameter that has none written. `inferArgs` is false where a default should be used. */
  inferred(param: GenericParamDef, preceding: readonly GenericArg[], inferArgs: boolean): GenericArg;
  /** The argument for a written one of the right kind; `lowerGenericArg` by default. */
  provided?(param: GenericParamDef, arg: hir.GenericArg, preceding: readonly GenericArg[]): GenericArg;
}

export function lowerGenericArg(
  lowerer: TyLowerer,
  param: GenericParamDef,
  arg: hir.GenericArg,
  preceding: readonly GenericArg[],
): GenericArg {
  switch (arg.node) {
    case 'Lifetime':
      return lowerer.lowerLifetime(arg);
    case 'Ty':
      return lowerer.lowerTy(arg);
    case 'ConstArg':
      return lowerer.lowerConstArg(arg, lowerer.tcx.typeOf(param.def).instantiate(preceding));
    case 'Infer': {
      if (param.kind === 'Const') return lowerer.ctInfer(arg.span, param);
      const ty = lowerer.tyInfer(arg.span);
      lowerer.recordTy(arg, ty);
      return ty;
    }
  }
}

function fits(param: GenericParamDef, { node }: hir.GenericArg): boolean {
  if (param.kind === 'Lifetime') return node === 'Lifetime';
  return node === 'Infer' || node === (param.kind === 'Type' ? 'Ty' : 'ConstArg');
}

/**
 * The arguments for all parameters of `def`, its parents' first. `parentArgs` are those already known, and `selfTy`
 * is a trait's `Self`, which is inferred if absent. Arguments of the wrong kind are reported (E0747).
 */
export function lowerGenericArgs(
  lowerer: TyLowerer,
  def: DefId,
  parentArgs: readonly GenericArg[],
  selfTy: Ty | undefined,
  count: GenericArgCount,
  source: GenericArgSource,
): GenericArgs {
  const { tcx } = lowerer;
  const args: GenericArg[] = [];
  const lowerOwn = (owner: DefId): void => {
    const generics = tcx.genericsOf(owner);
    if (generics.parent) lowerOwn(generics.parent);
    const { ownParams } = generics;
    while (args.length < Math.min(parentArgs.length, paramCount(generics))) args.push(parentArgs[args.length]);
    const next = (): GenericParamDef | undefined => ownParams[args.length - generics.parentCount];
    if (next()?.def === owner) args.push(selfTy ?? source.inferred(ownParams[0], args, true));

    const segment = source.segmentFor(owner);
    const inferArgs = segment?.inferArgs ?? true;
    let skipped: readonly [hir.GenericArg, GenericParamDef] | undefined;
    for (const arg of segment?.args?.args ?? []) {
      if (arg.node === 'Lifetime' && count.explicitLateBound) continue;
      let param = next();
      for (; param?.kind === 'Lifetime' && arg.node !== 'Lifetime'; param = next()) {
        args.push(source.inferred(param, args, inferArgs));
        skipped = [arg, param];
      }
      if (param && fits(param, arg)) {
        args.push(source.provided ? source.provided(param, arg, args) : lowerGenericArg(lowerer, param, arg, args));
        continue;
      }
      const mismatch = param ? ([arg, param] as const) : skipped;
      if (count.correct && mismatch && (param || !count.explicitLateBound)) {
        const inOrder = segment?.args?.args.every(
          (each, at, all) => each.node !== 'Lifetime' || at === 0 || all[at - 1].node === 'Lifetime',
        );
        reportArgKindMismatch(tcx, ...mismatch, param !== undefined && !inOrder ? ownParams : undefined);
      }
      break;
    }
    for (let param = next(); param; param = next()) args.push(source.inferred(param, args, inferArgs));
  };
  lowerOwn(def);
  return mkList(args);
}

function hasItemNamed(tcx: TyCtxt, def: DefId, constraints: readonly hir.AssocItemConstraint[]): boolean {
  const items = def.kind === 'Trait' ? supertraitDefs(tcx, def).flatMap((trait) => tcx.associatedItems(trait)) : [];
  return items.some(({ name }) => constraints.some(({ ident }) => ident.name === name));
}
