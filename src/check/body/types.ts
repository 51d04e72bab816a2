// Small questions about types that the checks of a body keep asking.

import { bug, present } from '../../span/bug.ts';
import type { DefId } from '../../span/def-id.ts';
import { DUMMY_SP } from '../../span/span.ts';
import { instantiate, instantiateBoundRegionsWithErased } from '../../types/binder.ts';
import { closureParts } from '../../types/closures.ts';
import { foldTypes } from '../../types/fold.ts';
import { argsForItem, typeAt } from '../../types/generics.ts';
import type { FieldDef, VariantDef } from '../../types/items.ts';
import { mkAdt, mkTuple, TYPES } from '../../types/make.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AdtTy, AliasTy, Clause, FnSig, GenericArg, PolyFnSig, Ty } from '../../types/ty.ts';
import type { FnCtxt } from './context.ts';

export const isTyVar = (ty: Ty): boolean => ty.kind === 'Infer' && ty.inferKind === 'TyVar';
export const isIntVar = (ty: Ty): boolean => ty.kind === 'Infer' && ty.inferKind === 'IntVar';
export const isFloatVar = (ty: Ty): boolean => ty.kind === 'Infer' && ty.inferKind === 'FloatVar';
export const isIntegral = (ty: Ty): boolean => ty.kind === 'Int' || ty.kind === 'Uint' || isIntVar(ty);
export const isFloating = (ty: Ty): boolean => ty.kind === 'Float' || isFloatVar(ty);
export const isNumeric = (ty: Ty): boolean => isIntegral(ty) || isFloating(ty);
export const isPrimitive = (ty: Ty): boolean => isNumeric(ty) || ty.kind === 'Bool' || ty.kind === 'Char';
export const isFn = (ty: Ty): boolean => ty.kind === 'FnDef' || ty.kind === 'FnPtr';
export const isScalar = (ty: Ty): boolean => isPrimitive(ty) || isFn(ty) || ty.kind === 'RawPtr';

export const isLangAdt = (tcx: TyCtxt, ty: Ty, name: string): boolean =>
  ty.kind === 'Adt' && tcx.isLangItem(ty.def, name);

export const isDiagnosticAdt = (tcx: TyCtxt, ty: Ty, name: string): boolean =>
  ty.kind === 'Adt' && tcx.isDiagnosticItem(ty.def, name);

export function boxedTy(tcx: TyCtxt, ty: Ty): Ty | undefined {
  return ty.kind === 'Adt' && tcx.isLangItem(ty.def, 'owned_box') ? typeAt(ty.args, 0) : undefined;
}

export const elementTy = (ty: Ty): Ty | undefined =>
  ty.kind === 'Array' || ty.kind === 'Slice' ? ty.element : undefined;

export const isEnum = (ty: Ty): ty is AdtTy & { def: { kind: 'Enum' } } => ty.kind === 'Adt' && ty.def.kind === 'Enum';

/** The fields of a struct or union; none for any other type. */
export function structFields(tcx: TyCtxt, ty: Ty): readonly FieldDef[] {
  return ty.kind === 'Adt' && ty.def.kind !== 'Enum' ? tcx.adtDef(ty.def).variants[0].fields : [];
}

/** Not normalized. */
export function declaredFieldTy(tcx: TyCtxt, field: FieldDef, args: readonly GenericArg[]): Ty {
  return tcx.typeOf(field.def).instantiate(args);
}

/** The variant that a struct, union, variant or constructor stands for. */
export function variantOf(tcx: TyCtxt, def: DefId): VariantDef {
  const owner = def.kind === 'Ctor' ? present(def.parent, 'parent') : def;
  const { variants } = tcx.adtDef(owner.kind === 'Variant' ? present(owner.parent, 'enum') : owner);
  return present(
    variants.find((variant) => variant.def === owner),
    'variant',
  );
}

const MAX_TAIL_DEPTH = 64;

/** The innermost last field, which decides whether the type is sized. */
export function structTail(tcx: TyCtxt, ty: Ty, normalize: (ty: Ty) => Ty = (same) => same): Ty {
  let tail = ty;
  for (let depth = 0; depth < MAX_TAIL_DEPTH; depth++) {
    const field = tail.kind === 'Adt' && tail.def.kind === 'Struct' ? structFields(tcx, tail).at(-1) : undefined;
    let next = tail.kind === 'Tuple' ? tail.elements.at(-1) : undefined;
    if (field && tail.kind === 'Adt') next = normalize(declaredFieldTy(tcx, field, tail.args));
    if (!next) break;
    tail = next;
  }
  return tail;
}

export function rustSig(inputs: readonly Ty[], output: Ty): FnSig {
  return { inputs, output, cVariadic: false, unsafe: false, abi: 'Rust' };
}

/** A closure's signature has its parameters as one tuple. */
export function tupledSig({ inputs, output, cVariadic }: FnSig): FnSig {
  return { inputs: [mkTuple(inputs)], output, cVariadic, unsafe: false, abi: 'rust-call' };
}

export function untupledSig({ inputs: [tuple], output }: FnSig): FnSig {
  return rustSig(tuple.kind === 'Tuple' ? tuple.elements : [], output);
}

export const variantDescr = ({ def }: VariantDef): string => def.kind.toLowerCase();

/** `Def<ty>`, with defaults for the other parameters. */
export function withDefaults(tcx: TyCtxt, def: DefId, ty: Ty): Ty {
  return mkAdt(
    def,
    argsForItem(tcx, def, (param, preceding) =>
      param.index === 0 ? ty : tcx.typeOf(param.def).instantiate(preceding),
    ),
  );
}

export function boxOf({ tcx }: FnCtxt, ty: Ty): Ty {
  const def = tcx.langItem('owned_box');
  return def ? withDefaults(tcx, def, ty) : TYPES.error;
}

export function closureSig(closure: { readonly args: readonly GenericArg[] }): PolyFnSig {
  const { sig } = closureParts(closure);
  return sig.kind === 'FnPtr' ? sig.sig : bug('a closure without a signature');
}

export const boundsOf = (tcx: TyCtxt, { def, args }: AliasTy): Clause[] =>
  tcx.explicitItemBounds(def).map(({ clause }) => instantiate(clause, args));

export function awaitedTy(fcx: FnCtxt, ty: Ty): Ty | undefined {
  if (ty.kind !== 'Alias' || ty.aliasKind !== 'Opaque') return undefined;
  return futureOutput(fcx.tcx, boundsOf(fcx.tcx, ty));
}

/** The `R` of `Future<Output = R>` among some bounds. */
export function futureOutput(tcx: TyCtxt, bounds: readonly Clause[]): Ty | undefined {
  for (const bound of bounds) {
    const isOutput = bound.kind === 'Projection' && tcx.isLangItem(bound.alias.def.parent, 'future_trait');
    if (isOutput && bound.term.sort === 'Ty') return bound.term;
  }
  return undefined;
}

export const wrapperName = (tcx: TyCtxt, ty: Ty): string | undefined =>
  ['Option', 'Result'].find((name) => isDiagnosticAdt(tcx, ty, name));

/** What the function returns, for any generic arguments. */
export function freshOutputOf({ tcx, infcx }: FnCtxt, def: DefId): Ty {
  return instantiateBoundRegionsWithErased(tcx.fnSig(def).instantiate(infcx.freshArgs(DUMMY_SP, def))).output;
}

/** For suggestions: `{integer}` and `{float}` as the types that they fall back to. */
export const withDefaultNumbers = <T>(value: T): T =>
  foldTypes(value, (ty) => (isIntVar(ty) ? TYPES.i32 : isFloatVar(ty) ? TYPES.f64 : ty));
