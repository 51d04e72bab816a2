// Whether comparing two values of a type is the same as comparing their parts, as matching a constant does.

import { InferCtxt } from '../traits/infer/context.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { ParamEnv, Ty } from '../types/ty.ts';

/** `#[derive(PartialEq)]` vouches for it, whatever the type's arguments are. */
export function isStructural(tcx: TyCtxt, ty: Ty): boolean {
  const marker = tcx.langItem('structural_peq');
  return marker !== undefined && tcx.relevantImpls(marker, ty).length > 0;
}

export function hasPartialEq(tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean {
  const trait = tcx.langItem('eq');
  return !trait || new InferCtxt(tcx, { ignoringRegions: true }).implementsTrait(env, trait, [ty, ty]) === 'Yes';
}
