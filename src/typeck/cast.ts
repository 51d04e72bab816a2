// `as`: a coercion where one applies, or else a conversion between numbers and pointers.

import type * as hir from '../hir/hir.ts';
import { DUMMY_SP } from '../span/span.ts';
import { isTypeError } from '../traits/infer/type-error.ts';
import { eraseRegions } from '../types/binder.ts';
import { isEnum, isFloating, isFn, isIntegral, isNumeric, isPrimitive, isScalar } from '../types/classify.ts';
import { hasFlags, referencesError } from '../types/fold.ts';
import type { VariantDef } from '../types/items.ts';
import { mkDynamic, mkRawPtr, RE_ERASED, TYPES } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { type DynamicTy, HAS_NON_REGION_INFER, type RefTy, type Ty } from '../types/ty.ts';
import { coerce } from './coerce.ts';
import type { FnCtxt } from './context.ts';
import { demandEq, tryEq } from './demand.ts';
import { lintProvenance, lintTrivialCast, reportCast, reportCastToUnsized } from './errors/casts.ts';
import { addedAutoTraits, isKnownSized, pointerKind } from './pointers.ts';
import { lowerAnnotation } from './user-types.ts';

export interface Cast {
  readonly expr: hir.ExprOf<'Cast'>;
  readonly from: Ty;
  readonly to: Ty;
}

export type CastError =
  | 'NonScalar'
  | 'ToBool'
  | 'ToChar'
  | 'Illegal'
  | 'DifferingKinds'
  | 'ThinToWide'
  | 'IntToWide'
  | 'NeedDeref'
  | 'NeedViaPtr'
  | 'NeedViaThinPtr'
  | 'NeedViaInt'
  | 'UnknownSourceKind'
  | 'UnknownTargetKind'
  | 'ForeignNonExhaustive'
  | 'EnumWithDrop'
  | 'AddsAutoTraits';

export function checkCast(fcx: FnCtxt, expr: hir.ExprOf<'Cast'>): Ty {
  const to = fcx.resolve(lowerAnnotation(fcx, expr.ty));
  const from = fcx.resolve(fcx.checkExpr(expr.expr, { kind: 'CastableTo', ty: to }));
  if (referencesError([from, to])) return TYPES.error;
  if (to.kind === 'Dynamic' || to.kind === 'Slice') {
    reportCastToUnsized(fcx, { expr, from, to });
    return TYPES.error;
  }
  fcx.root.deferred.casts.push(() => {
    const source = fcx.structurallyResolve(expr.expr.span, from);
    finishCast(fcx, { expr, from: source, to: fcx.structurallyResolve(expr.ty.span, to) });
  });
  return to;
}

function finishCast(fcx: FnCtxt, cast: Cast): void {
  const { expr, from, to } = cast;
  if (referencesError([from, to])) return;
  if (!hasFlags(to, HAS_NON_REGION_INFER) && !isKnownSized(fcx, to)) reportCastToUnsized(fcx, cast);
  else if (isTypeError(coerce(fcx, expr.expr, from, to))) {
    const error = conversionError(fcx, cast);
    if (error) reportCast(fcx, cast, error);
    else lintProvenance(fcx, cast);
  } else if (from.kind !== 'RawPtr' || to.kind !== 'RawPtr') {
    fcx.results.coercionCasts.add(expr);
    lintTrivialCast(fcx, cast);
  }
}

function isFieldlessEnum(tcx: TyCtxt, ty: Ty): boolean {
  if (!isEnum(ty)) return false;
  const { variants } = tcx.adtDef(ty.def);
  const isPlain = ({ fields, discriminant, ctorKind }: VariantDef): boolean =>
    fields.length === 0 && (!discriminant || ctorKind === 'Const');
  return variants.every(isPlain);
}

function conversionError(fcx: FnCtxt, cast: Cast): CastError | undefined {
  const { tcx } = fcx;
  const { from, to } = cast;
  if (!isPrimitive(to) && to.kind !== 'RawPtr') return 'NonScalar';
  if (from.kind === 'Ref') return referenceCastError(fcx, cast, from);
  const fromEnum = isFieldlessEnum(tcx, from);
  if (!isScalar(from) && !fromEnum) return 'NonScalar';
  if (isEnum(from) && !from.def.isLocal && tcx.adtDef(from.def).variants.some((variant) => variant.nonExhaustive)) {
    return 'ForeignNonExhaustive';
  }
  if (to.kind === 'Bool') return 'ToBool';
  if (to.kind === 'Char') return from === TYPES.u8 ? undefined : 'ToChar';
  const isAddress = from.kind === 'RawPtr' || isFn(from);
  if (isFloating(to)) return isAddress ? 'Illegal' : isNumeric(from) ? undefined : 'NeedViaInt';
  if (to.kind !== 'RawPtr') {
    if (fromEnum) return fcx.implements(tcx.langItem('drop'), from) ? 'EnumWithDrop' : undefined;
    const kind = from.kind === 'RawPtr' ? pointerKind(fcx, from.pointee) : 'Thin';
    return kind === 'Thin' ? undefined : kind ? 'NeedViaThinPtr' : 'UnknownSourceKind';
  }
  if (from.kind === 'RawPtr') return pointerCastError(fcx, from.pointee, to.pointee);
  if (!isAddress && !isIntegral(from)) return 'Illegal';
  const kind = pointerKind(fcx, to.pointee);
  if (!kind) return 'UnknownTargetKind';
  return kind === 'Thin' ? undefined : isAddress ? 'Illegal' : 'IntToWide';
}

function referenceCastError(fcx: FnCtxt, { expr, to }: Cast, from: RefTy): CastError | undefined {
  const { pointee } = from;
  if (to.kind !== 'RawPtr') return isNumeric(pointee) ? 'NeedDeref' : 'NeedViaPtr';
  // A reference to an array becomes a pointer to its first element.
  if (pointee.kind !== 'Array' || (to.mutable && !from.mutable) || !fcx.canEq(pointee.element, to.pointee))
    return 'Illegal';
  coerce(fcx, expr.expr, from, mkRawPtr(pointee, from.mutable));
  demandEq(fcx, expr.span, pointee.element, to.pointee);
  return undefined;
}

function pointerCastError(fcx: FnCtxt, source: Ty, target: Ty): CastError | undefined {
  const [from, to] = [pointerKind(fcx, source), pointerKind(fcx, target)];
  if (!to) return 'UnknownTargetKind';
  if (to === 'Thin') return undefined;
  if (!from) return 'UnknownSourceKind';
  if (from === 'Thin') return 'ThinToWide';
  if (from === 'Length' || to === 'Length' || from.kind !== 'Dynamic' || to.kind !== 'Dynamic') {
    return eraseRegions(from) === eraseRegions(to) ? undefined : 'DifferingKinds';
  }
  if (!to.principal) return undefined;
  if (from.principal?.def !== to.principal.def) return 'DifferingKinds';
  const vtable = ({ predicates }: DynamicTy): Ty =>
    mkDynamic(
      predicates.filter(({ kind }) => kind !== 'AutoTrait'),
      RE_ERASED,
    );
  if (tryEq(fcx, fcx.cause(DUMMY_SP), vtable(from), vtable(to))) return 'DifferingKinds';
  return addedAutoTraits(fcx.tcx, from, to).length > 0 ? 'AddsAutoTraits' : undefined;
}
