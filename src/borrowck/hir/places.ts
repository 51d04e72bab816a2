// Places, and what borrowing one asks of the references through which it is reached.

import type { DefId } from '../../span/def-id.ts';
import { builtinDeref } from '../../traits/autoderef.ts';
import { mkRef } from '../../types/make.ts';
import type { Region, Ty } from '../../types/ty.ts';
import type { Reason, RegionCtxt } from './context.ts';

export interface Place {
  readonly ty: Ty;
  /** No borrow of the place can last longer than any of these. */
  readonly behind: readonly Region[];
}

export const owned = (ty: Ty): Place => ({ ty, behind: [] });

/** A shared reference can be copied out, so what it lies behind does not matter. */
export function deref(rcx: RegionCtxt, { ty, behind }: Place, inferred: Ty): Place {
  const target = builtinDeref(rcx.tcx, ty, true) ?? rcx.renumber(inferred);
  if (ty.kind === 'Ref') return { ty: target, behind: ty.mutable ? [ty.region, ...behind] : [ty.region] };
  return { ty: target, behind: ty.kind === 'RawPtr' ? [] : behind };
}

export function borrow(rcx: RegionCtxt, place: Place, mutable: boolean, reason: Reason): Ty {
  const region = rcx.newRegion();
  for (const longer of place.behind) rcx.require(longer, region, reason);
  return mkRef(region, place.ty, mutable);
}

/** The type of a field of `host`; undefined where that is not known. */
export function fieldTy(rcx: RegionCtxt, host: Ty, field: DefId | undefined, reason: Reason): Ty | undefined {
  return field && host.kind === 'Adt' ? rcx.normalize(rcx.tcx.typeOf(field).instantiate(host.args), reason) : undefined;
}
