// Questions about types that need an inference context of their own.

import type { DefId } from '../span/def-id.ts';
import { eraseRegions } from '../types/binder.ts';
import { hasFlags } from '../types/fold.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { HAS_ALIAS, HAS_NON_REGION_INFER, type ParamEnv, type Ty } from '../types/ty.ts';
import { InferCtxt, type InferOptions } from './infer/context.ts';
import { ObligationCtxt } from './obligation-ctxt.ts';

/** Regions aside. The type must have no inference variables. */
export function typeImplements(tcx: TyCtxt, env: ParamEnv, ty: Ty, trait: DefId | undefined): boolean {
  return (
    !!trait && new InferCtxt(tcx, { ignoringRegions: true }).implementsTrait(env, trait, [eraseRegions(ty)]) === 'Yes'
  );
}

export const isSized = (tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean =>
  typeImplements(tcx, env, ty, tcx.langItem('sized'));
export const isCopy = (tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean =>
  typeImplements(tcx, env, ty, tcx.langItem('copy'));

/** A value that cannot be normalized comes back with only its regions erased. */
export function normalizeErasingRegions<T>(tcx: TyCtxt, env: ParamEnv, value: T, options: InferOptions = {}): T {
  const erased = eraseRegions(value);
  if (!hasFlags(erased, HAS_ALIAS)) return erased;
  const infcx = new InferCtxt(tcx, { ...options, ignoringRegions: true });
  const ocx = new ObligationCtxt(infcx);
  const normalized = ocx.deeplyNormalize(infcx.dummyCause(), env, erased);
  const failed = ocx.selectAllOrError().length > 0;
  const resolved = eraseRegions(infcx.evaluateRemainingConsts(infcx.resolve(normalized)));
  return failed || hasFlags(resolved, HAS_NON_REGION_INFER) ? erased : resolved;
}
