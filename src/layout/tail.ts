// The last field of a type, with its aliases normalized.

import { normalizeErasingRegions } from '../traits/queries.ts';
import { structTail } from '../types/adt.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { ParamEnv, Ty } from '../types/ty.ts';

export function normalizedTail(tcx: TyCtxt, env: ParamEnv, ty: Ty): Ty {
  const normalize = (part: Ty): Ty => (part.kind === 'Alias' ? normalizeErasingRegions(tcx, env, part) : part);
  return structTail(tcx, normalize(ty), normalize);
}
