// The place from which an item asks which impls its types have captured.

import type { DefId } from '../../span/def-id.ts';
import { InferCtxt } from '../../traits/infer/context.ts';
import { mkCause } from '../../traits/obligation.ts';
import { paramEnv } from '../../traits/param-env.ts';
import type { Place } from '../../traits/scoped-impls/identity.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { ParamEnv } from '../../types/ty.ts';

export function placeIn(tcx: TyCtxt, owner: DefId, assumed: ParamEnv = paramEnv(tcx, owner)): Place {
  const infcx = new InferCtxt(tcx, { ignoringRegions: true });
  return { infcx, cause: mkCause(tcx.defSpan(owner), owner), paramEnv: assumed };
}
