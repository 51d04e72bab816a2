// Lowers the paths that are const arguments: a parameter, a `type const`, or a constructor.

import { unsupported } from '../../diagnostics/abort.ts';
import type * as hir from '../../hir/hir.ts';
import { lastSegment } from '../../hir/inspect/paths.ts';
import { gateFeature } from '../../options/feature-error.ts';
import { resDef } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import { parentOf } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { isEnum } from '../../types/classify.ts';
import { paramAsArg } from '../../types/generics.ts';
import type { VariantDef } from '../../types/items.ts';
import { CONST_ERROR, mkAdt, mkConstBranch, mkConstUnevaluated, mkFnDef } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AdtTy, Const, Ty } from '../../types/ty.ts';
import { isTypeConst } from '../../types/type-consts.ts';
import { findAssocItem } from '../assoc-items.ts';
import { reportNotTypeConst } from '../errors/const-args.ts';
import { prohibitGenerics } from '../errors/prohibited-args.ts';
import { declaredParam } from '../generics-of.ts';
import { isForbiddenInAnonConst } from './anon-scope.ts';
import { lowerBoundItem } from './assoc-path.ts';
import type { TyLowerer } from './lowerer.ts';
import { lowerArgsOfSegment, lowerTraitItemPath } from './path.ts';

function lowerConstParam(lowerer: TyLowerer, def: DefId, span: Span): Const {
  const param = declaredParam(lowerer.tcx, def);
  const value = param ? (paramAsArg(param) as Const) : CONST_ERROR;
  return isForbiddenInAnonConst(lowerer, value, span) ? CONST_ERROR : value;
}

/** A struct, or a variant of an enum, with its arguments. */
export interface Constructed {
  readonly ty: AdtTy;
  readonly variant: VariantDef;
}

export function mkConstructed(tcx: TyCtxt, { ty, variant }: Constructed, fields: readonly Const[]): Const {
  return mkConstBranch(ty, tcx.adtDef(ty.def).variants.indexOf(variant), fields);
}

/** `def` is a struct, a variant, or the constructor of either. */
export function constructedBy(tcx: TyCtxt, ty: Ty, def: DefId): Constructed | undefined {
  if (ty.kind !== 'Adt') return undefined;
  const variant = tcx.adtDef(ty.def).variants.find((each) => each.def === def || each.ctor === def);
  return variant && { ty, variant };
}

/** Unlike in an expression, an enum's arguments must be written on the variant. */
export function lowerCtorPath(lowerer: TyLowerer, path: hir.Path, ctor: DefId): Constructed | undefined {
  const { tcx } = lowerer;
  const named = parentOf(ctor);
  const adt = named.kind === 'Variant' ? parentOf(named) : named;
  prohibitGenerics(tcx, path.segments.slice(0, -1));
  return constructedBy(tcx, mkAdt(adt, lowerArgsOfSegment(lowerer, path.span, adt, lastSegment(path))), ctor);
}

/** The variant that `selfTy::segment` names, if it names one. */
export function variantOf(lowerer: TyLowerer, selfTy: Ty, segment: hir.PathSegment): Constructed | undefined {
  const { tcx } = lowerer;
  if (!isEnum(selfTy)) return undefined;
  const variant = tcx.adtDef(selfTy.def).variants.find(({ name }) => name === segment.ident.name);
  if (variant) prohibitGenerics(tcx, [segment]);
  return variant && { ty: selfTy, variant };
}

/** A unit constructor is its value, and a tuple constructor a function. */
function ctorValue(tcx: TyCtxt, constructed: Constructed, span: Span): Const {
  const { ctor, ctorKind } = constructed.variant;
  if (!ctor) return unsupported(span, 'a struct variant as a const argument');
  return ctorKind === 'Fn'
    ? mkConstBranch(mkFnDef(ctor, constructed.ty.args), 0, [])
    : mkConstructed(tcx, constructed, []);
}

export function lowerConstPath(lowerer: TyLowerer, arg: hir.ConstArg & { kind: 'Path' }): Const {
  const { qpath } = arg;
  if (qpath.kind === 'TypeRelative') return lowerRelativeConst(lowerer, arg, qpath.qself, qpath.segment);
  const { tcx } = lowerer;
  const { path } = qpath;
  const { res, segments, span } = path;
  const selfTy = qpath.qself && lowerer.lowerTy(qpath.qself);
  if (res.kind === 'Err') return CONST_ERROR;
  const def = resDef(res);
  switch (def?.kind) {
    case 'ConstParam':
      prohibitGenerics(tcx, segments, { kind: 'Param', def });
      return lowerConstParam(lowerer, def, span);
    case 'Const':
      if (!requireTypeConst(tcx, def, span)) return CONST_ERROR;
      prohibitGenerics(tcx, segments.slice(0, -1));
      return mkConstUnevaluated(def, lowerArgsOfSegment(lowerer, span, def, lastSegment(path)));
    case 'AssocConst': {
      const alias = lowerTraitItemPath(lowerer, selfTy, path, def);
      return alias && requireTypeConst(tcx, def, span) ? mkConstUnevaluated(def, alias.args) : CONST_ERROR;
    }
    case 'Ctor': {
      const constructed = lowerCtorPath(lowerer, path, def);
      return constructed ? ctorValue(tcx, constructed, span) : CONST_ERROR;
    }
    case 'Fn':
      return mkConstBranch(mkFnDef(def, lowerArgsOfSegment(lowerer, span, def, lastSegment(path))), 0, []);
    default:
      return unsupported(span, 'this kind of path as a const argument');
  }
}

function lowerRelativeConst(lowerer: TyLowerer, arg: hir.ConstArg, qself: hir.Ty, segment: hir.PathSegment): Const {
  const { tcx } = lowerer;
  const { span } = arg;
  const selfTy = lowerer.lowerTy(qself);
  const variant = variantOf(lowerer, selfTy, segment);
  if (variant) return ctorValue(tcx, variant, span);
  const impls = selfTy.kind === 'Adt' ? tcx.inherentImpls(selfTy.def) : [];
  if (impls.some((impl) => findAssocItem(tcx, impl, segment.ident, 'Const'))) {
    if (tcx.sess.features.enabled('inherent_associated_types')) unsupported(span, 'inherent constants in types');
    gateFeature(tcx.sess, 'inherent_associated_types', span, 'inherent associated types are unstable');
    return CONST_ERROR;
  }
  const alias = lowerBoundItem(lowerer, { selfTy, qself, segment, node: arg, span, kind: 'Const' });
  return alias && requireTypeConst(tcx, alias.def, span) ? mkConstUnevaluated(alias.def, alias.args) : CONST_ERROR;
}

function requireTypeConst(tcx: TyCtxt, def: DefId, span: Span): boolean {
  if (isTypeConst(tcx, def)) return true;
  reportNotTypeConst(tcx, def, span);
  return false;
}
