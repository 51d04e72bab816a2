// Whether other crates can reach a definition.

import type { DefId } from '../../span/def-id.ts';
import type { TyCtxt } from '../../types/tcx.ts';

export function isReachable(tcx: TyCtxt, def: DefId): boolean {
  return !def.parent || tcx.providers.effectiveVisibilities(tcx).get(def)?.reachable === 'Public';
}

/** Whether other crates can name it. */
export function isExported(tcx: TyCtxt, def: DefId): boolean {
  return !def.parent || tcx.providers.effectiveVisibilities(tcx).get(def)?.reexported === 'Public';
}
