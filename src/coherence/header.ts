// The types that an impl is for.

import type { DefId } from '../span/def-id.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { GenericArg } from '../types/ty.ts';

export function headerArgs(tcx: TyCtxt, impl: DefId): readonly GenericArg[] {
  return tcx.implTraitHeader(impl)?.traitRef.instantiateIdentity().args ?? [tcx.typeOf(impl).instantiateIdentity()];
}
