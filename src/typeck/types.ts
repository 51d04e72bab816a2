// Small questions about types that the checks of a body keep asking.

import type { DefId } from '../span/def-id.ts';
import { DUMMY_SP } from '../span/span.ts';
import { withDefaults } from '../types/adt.ts';
import { boundsOf, futureOutput } from '../types/alias-bounds.ts';
import { instantiateBoundRegionsWithErased } from '../types/binder.ts';
import { isDiagnosticAdt, isFloatVar, isIntVar } from '../types/classify.ts';
import { foldTypes } from '../types/fold.ts';
import { TYPES } from '../types/make.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Ty } from '../types/ty.ts';
import type { FnCtxt } from './context.ts';

export function boxOf({ tcx }: FnCtxt, ty: Ty): Ty {
  const def = tcx.langItem('owned_box');
  return def ? withDefaults(tcx, def, ty) : TYPES.error;
}

export function awaitedTy(fcx: FnCtxt, ty: Ty): Ty | undefined {
  if (ty.kind !== 'Alias' || ty.aliasKind !== 'Opaque') return undefined;
  return futureOutput(fcx.tcx, boundsOf(fcx.tcx, ty));
}

export const wrapperName = (tcx: TyCtxt, ty: Ty): string | undefined =>
  (['Option', 'Result'] as const).find((name) => isDiagnosticAdt(tcx, ty, name));

/** What the function returns, for any generic arguments. */
export function freshOutputOf({ tcx, infcx }: FnCtxt, def: DefId): Ty {
  return instantiateBoundRegionsWithErased(tcx.fnSig(def).instantiate(infcx.freshArgs(DUMMY_SP, def))).output;
}

/** For suggestions: `{integer}` and `{float}` as the types that they fall back to. */
export const withDefaultNumbers = <T>(value: T): T =>
  foldTypes(value, (ty) => (isIntVar(ty) ? TYPES.i32 : isFloatVar(ty) ? TYPES.f64 : ty));
