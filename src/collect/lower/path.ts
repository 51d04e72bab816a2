// Lowers paths that name resolution has resolved in full.

import { checkStability } from '../../attrs/stability/uses.ts';
import type * as hir from '../../hir/hir.ts';
import { lastSegment } from '../../hir/inspect/paths.ts';
import { bug } from '../../span/bug.ts';
import { type DefId, parentOf } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { hasFlags, referencesError } from '../../types/fold.ts';
import { isLazyAlias } from '../../types/free-aliases.ts';
import { paramAsArg } from '../../types/generics.ts';
import { implNode } from '../../types/hir-nodes.ts';
import type { GenericParamDef } from '../../types/items.ts';
import { CONST_ERROR, mkAlias, mkTraitRef, RE_ERROR, TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AliasTy } from '../../types/ty.ts';
import { type GenericArg, type GenericArgs, HAS_PARAM, type TraitRef, type Ty } from '../../types/ty.ts';
import { reportMissingSelfTy } from '../errors/assoc-path.ts';
import { checkFnTraitSyntax } from '../errors/bounds.ts';
import { adviseGenericConst } from '../errors/const-args.ts';
import { prohibitConstraint, prohibitGenerics } from '../errors/prohibited-args.ts';
import { declaredParam } from '../generics-of.ts';
import { boundTypeOf } from '../type-binders.ts';
import { isForbiddenInAnonConst, isInClosedConst } from './anon-scope.ts';
import { checkGenericArgCount, type GenericArgCount, lowerGenericArg, lowerGenericArgs } from './generic-args.ts';
import type { TyLowerer } from './lowerer.ts';

const ERROR_ARGS = { Lifetime: RE_ERROR, Type: TYPES.error, Const: CONST_ERROR };

/** The arguments of a type or trait, with defaults filled in. The segment's constraints are left to the caller. */
export function lowerArgsOfPath(
  lowerer: TyLowerer,
  span: Span,
  def: DefId,
  segment: hir.PathSegment,
  parentArgs: readonly GenericArg[] = [],
  selfTy?: Ty,
): { args: GenericArgs; count: GenericArgCount } {
  const { tcx } = lowerer;
  const count = checkGenericArgCount(tcx, def, segment, 'Type');
  const inferred = (param: GenericParamDef, preceding: readonly GenericArg[], inferArgs: boolean): GenericArg => {
    if (count.invalidArgs.includes(param.index)) return ERROR_ARGS[param.kind];
    if (param.kind === 'Lifetime') return count.correct ? lowerer.reInfer(span) : RE_ERROR;
    if (param.kind === 'Const' && referencesError(tcx.typeOf(param.def, span).instantiateIdentity()))
      return CONST_ERROR;
    if (inferArgs) return param.kind === 'Type' ? lowerer.tyInfer(span, param) : lowerer.ctInfer(span, param);
    if (!param.hasDefault || preceding.includes(TYPES.error)) return ERROR_ARGS[param.kind];
    const fallback = param.kind === 'Type' ? tcx.typeOf(param.def, span) : tcx.constParamDefault(param.def);
    return fallback.instantiate(preceding);
  };
  const segmentFor = (owner: DefId) => (owner === def ? segment : undefined);
  const provided = (param: GenericParamDef, arg: hir.GenericArg, preceding: readonly GenericArg[]): GenericArg => {
    if (count.invalidArgs.includes(param.index)) return ERROR_ARGS[param.kind];
    // A parameter with a default may be unstable, as an allocator is.
    if (param.hasDefault) checkStability(tcx, param.def, arg, arg.span);
    return lowerGenericArg(lowerer, param, arg, preceding);
  };
  return { args: lowerGenericArgs(lowerer, def, parentArgs, selfTy, count, { segmentFor, inferred, provided }), count };
}

/** The arguments of a segment that may have no constraints. */
export function lowerArgsOfSegment(
  lowerer: TyLowerer,
  span: Span,
  def: DefId,
  segment: hir.PathSegment,
  parentArgs?: readonly GenericArg[],
  selfTy?: Ty,
): GenericArgs {
  const { args } = lowerArgsOfPath(lowerer, span, def, segment, parentArgs, selfTy);
  const constraint = segment.args?.constraints[0];
  if (constraint) prohibitConstraint(lowerer.tcx, constraint, { def, segment, span });
  return args;
}

/** A trait reference without a binder: that of an impl, or the `Trait` of `<T as Trait>::Name`. */
export function lowerMonoTraitRef(
  lowerer: TyLowerer,
  span: Span,
  trait: DefId,
  selfTy: Ty,
  segment: hir.PathSegment,
  isImpl: boolean,
): TraitRef {
  checkFnTraitSyntax(lowerer.tcx, span, trait, segment, isImpl);
  return mkTraitRef(trait, lowerArgsOfSegment(lowerer, span, trait, segment, [], selfTy));
}

/** With `permitVariants`, as in a struct expression or pattern, a variant stands for its enum. */
export function lowerResolvedPath(
  lowerer: TyLowerer,
  selfTy: Ty | undefined,
  path: hir.Path,
  node: hir.Node,
  permitVariants = false,
): Ty {
  const { tcx } = lowerer;
  const { res, segments, span } = path;
  switch (res.kind) {
    case 'Def':
      break;
    case 'PrimTy':
      prohibitGenerics(tcx, segments, { kind: 'PrimTy', name: res.prim });
      return TYPES[res.prim];
    case 'SelfTyParam':
      prohibitGenerics(tcx, segments, { kind: 'SelfTyParam' });
      return lowerTyParam(lowerer, res.trait, span);
    case 'SelfTyAlias': {
      const ty = tcx.typeOf(res.aliasTo, span).instantiateIdentity();
      prohibitGenerics(tcx, segments, { kind: 'SelfTyAlias', def: res.aliasTo, span });
      if (!hasFlags(ty, HAS_PARAM) || !(res.forbidGeneric || isInClosedConst(lowerer))) return ty;
      const diag = tcx.dcx.error(span, 'generic `Self` types are currently not permitted in anonymous constants');
      const impl = implNode(tcx, res.aliasTo);
      if (impl) diag.note('not a concrete type', impl.selfTy.span);
      adviseGenericConst(tcx, diag).emit();
      return TYPES.error;
    }
    default:
      return TYPES.error;
  }
  const { def } = res;
  const instantiate = (of: DefId, segment: hir.PathSegment) => {
    const args = lowerArgsOfSegment(lowerer, span, of, segment);
    return isLazyAlias(tcx, of) ? mkAlias('Free', of, args) : tcx.typeOf(of, span).instantiate(args);
  };
  switch (def.kind) {
    case 'Struct':
    case 'Enum':
    case 'Union':
    case 'TyAlias':
    case 'ForeignTy':
      prohibitGenerics(tcx, segments.slice(0, -1));
      return instantiate(def, lastSegment(path));
    case 'TyParam':
      prohibitGenerics(tcx, segments, { kind: 'Param', def });
      return boundTypeOf(lowerer, def) ?? lowerTyParam(lowerer, def, span);
    case 'AssocTy':
      return lowerTraitItemPath(lowerer, selfTy, path, def) ?? TYPES.error;
    case 'Variant': {
      if (!permitVariants) return TYPES.error;
      const [{ def: owner, index }] = genericSegmentsOfValuePath(tcx, segments, undefined, def);
      const others = segments.filter((_, at) => at !== index);
      prohibitGenerics(tcx, others, { kind: 'DefVariant', segments });
      return instantiate(owner, segments[index]);
    }
    default:
      return bug(`a ${def.kind} as the type of a ${node.node}`);
  }
}

/** `<T as Trait>::Name`, for a type or a constant. Undefined after an error. */
export function lowerTraitItemPath(
  lowerer: TyLowerer,
  selfTy: Ty | undefined,
  path: hir.Path,
  def: DefId,
): AliasTy | undefined {
  const { tcx } = lowerer;
  const { segments, span } = path;
  const trait = parentOf(def);
  const traitSegment = segments.at(-2) ?? bug('an associated item without its trait');
  prohibitGenerics(tcx, segments.slice(0, -2));
  if (!selfTy) {
    reportMissingSelfTy(tcx, lowerer.itemDef, span, trait, lastSegment(path));
    return undefined;
  }
  const traitRef = lowerMonoTraitRef(lowerer, span, trait, selfTy, traitSegment, false);
  return mkAlias('Projection', def, lowerArgsOfSegment(lowerer, span, def, lastSegment(path), traitRef.args));
}

function lowerTyParam(lowerer: TyLowerer, def: DefId, span: Span): Ty {
  const param = declaredParam(lowerer.tcx, def);
  const ty = param ? (paramAsArg(param) as Ty) : TYPES.error;
  return isForbiddenInAnonConst(lowerer, ty, span) ? TYPES.error : ty;
}

/** Which segments of a path to a value may have generic arguments, and whose they are. */
export function genericSegmentsOfValuePath(
  tcx: TyCtxt,
  segments: readonly hir.PathSegment[],
  selfTy: Ty | undefined,
  def: DefId,
): { def: DefId; index: number }[] {
  const last = segments.length - 1;
  const named = def.kind === 'Ctor' ? parentOf(def) : def;
  if (named.kind === 'Variant') {
    // They go on the enum's segment or on the variant's.
    const before = selfTy ? undefined : segments[last - 1];
    const onEnum = before?.args && before.res.kind === 'Def' && before.res.def.kind === 'Enum';
    return [{ def: parentOf(named), index: onEnum ? last - 1 : last }];
  }
  const { parent } = tcx.genericsOf(named);
  return [...(parent && last > 0 ? [{ def: parent, index: last - 1 }] : []), { def: named, index: last }];
}
