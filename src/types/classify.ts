// What kind of type a type is, judged by its head.

import type { DiagnosticItem, LangItem } from '../options/tables/known-items.ts';
import type { DefId } from '../span/def-id.ts';
import { hasAttr } from '../syntax/attr.ts';
import { typeAt } from './generics.ts';
import type { TyCtxt } from './tcx.ts';
import type { AdtTy, Ty } from './ty.ts';

export const isTyVar = (ty: Ty): boolean => ty.kind === 'Infer' && ty.inferKind === 'TyVar';

export const isIntVar = (ty: Ty): boolean => ty.kind === 'Infer' && ty.inferKind === 'IntVar';

export const isFloatVar = (ty: Ty): boolean => ty.kind === 'Infer' && ty.inferKind === 'FloatVar';

export const isIntegral = (ty: Ty): boolean => ty.kind === 'Int' || ty.kind === 'Uint' || isIntVar(ty);

export const isFloating = (ty: Ty): boolean => ty.kind === 'Float' || isFloatVar(ty);

export const isNumeric = (ty: Ty): boolean => isIntegral(ty) || isFloating(ty);

export const isPrimitive = (ty: Ty): boolean => isNumeric(ty) || ty.kind === 'Bool' || ty.kind === 'Char';

export const isFn = (ty: Ty): boolean => ty.kind === 'FnDef' || ty.kind === 'FnPtr';

export const isScalar = (ty: Ty): boolean => isPrimitive(ty) || isFn(ty) || ty.kind === 'RawPtr';

export const isLangAdt = (tcx: TyCtxt, ty: Ty, name: LangItem): boolean =>
  ty.kind === 'Adt' && tcx.isLangItem(ty.def, name);

export const isDiagnosticAdt = (tcx: TyCtxt, ty: Ty, name: DiagnosticItem): boolean =>
  ty.kind === 'Adt' && tcx.isDiagnosticItem(ty.def, name);

export function boxedTy(tcx: TyCtxt, ty: Ty): Ty | undefined {
  return ty.kind === 'Adt' && tcx.isLangItem(ty.def, 'owned_box') && ty.args.length > 0
    ? typeAt(ty.args, 0)
    : undefined;
}

export const elementTy = (ty: Ty): Ty | undefined =>
  ty.kind === 'Array' || ty.kind === 'Slice' ? ty.element : undefined;

export const isEnum = (ty: Ty): ty is AdtTy & { def: { kind: 'Enum' } } => ty.kind === 'Adt' && ty.def.kind === 'Enum';

export const isUnion = (ty: Ty): boolean => ty.kind === 'Adt' && ty.def.kind === 'Union';

export function peelRefs(ty: Ty): Ty {
  return ty.kind === 'Ref' ? peelRefs(ty.pointee) : ty;
}

/** From the strongest to the weakest. */
export const SIZEDNESS_TRAITS: readonly LangItem[] = ['sized', 'meta_sized', 'pointee_sized'];

export function isSizednessTrait(tcx: TyCtxt, trait: DefId): boolean {
  const name = tcx.langItemName(trait);
  return name !== undefined && SIZEDNESS_TRAITS.includes(name);
}

/** A function that is safe to call only where its target features are known to be there. */
export function needsTargetFeatures(tcx: TyCtxt, ty: Ty): boolean {
  if (ty.kind !== 'FnDef' || !hasAttr(tcx.attrs(ty.def), 'target_feature')) return false;
  return !tcx.fnSig(ty.def).instantiateIdentity().value.unsafe;
}
