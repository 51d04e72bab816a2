// The last field of a type, which decides whether it is sized.

import { normalizeErasingRegions } from '../traits/queries.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { ParamEnv, Ty } from '../types/ty.ts';

export function structTail(tcx: TyCtxt, env: ParamEnv, start: Ty): Ty {
  let ty = start;
  for (let depth = 0; depth < tcx.sess.recursionLimit; depth++) {
    let next: Ty | undefined;
    if (ty.kind === 'Tuple') next = ty.elements.at(-1);
    else if (ty.kind === 'Alias') next = normalizeErasingRegions(tcx, env, ty);
    else if (ty.kind === 'Adt' && ty.def.kind === 'Struct') {
      const last = tcx.adtDef(ty.def).variants[0].fields.at(-1);
      next = last && tcx.typeOf(last.def).instantiate(ty.args);
    }
    if (!next || next === ty) break;
    ty = next;
  }
  return ty;
}
