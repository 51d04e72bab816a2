// What pointers carry besides an address.

import type { DefId } from '../span/def-id.ts';
import { DUMMY_SP } from '../span/span.ts';
import { supertraitDefs } from '../traits/elaborate.ts';
import { structTail } from '../types/adt.ts';
import { isScalar } from '../types/classify.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { DynamicTy, Ty } from '../types/ty.ts';
import type { FnCtxt } from './context.ts';

export const isKnownSized = (fcx: FnCtxt, ty: Ty): boolean =>
  isScalar(ty) || fcx.implements(fcx.tcx.langItem('sized'), ty);

/** What a pointer to the type carries besides an address: nothing, a length, or that of the given tail. */
export function pointerKind(fcx: FnCtxt, pointee: Ty): 'Thin' | 'Length' | Ty | undefined {
  const ty = fcx.resolve(pointee);
  if (isKnownSized(fcx, ty)) return 'Thin';
  const tail = structTail(fcx.tcx, ty, (field) => fcx.tryStructurallyResolve(DUMMY_SP, fcx.normalize(DUMMY_SP, field)));
  if (tail.kind === 'Slice' || tail.kind === 'Str') return 'Length';
  if (tail.kind === 'Infer') return undefined;
  return tail.kind === 'Dynamic' || tail.kind === 'Param' || tail.kind === 'Alias' ? tail : 'Thin';
}

export function addedAutoTraits(tcx: TyCtxt, from: DynamicTy, to: DynamicTy): DefId[] {
  const known = from.predicates.flatMap(({ kind, def }) =>
    kind === 'ExistentialTrait' ? [...supertraitDefs(tcx, def)] : [def],
  );
  return to.predicates.filter(({ kind, def }) => kind === 'AutoTrait' && !known.includes(def)).map(({ def }) => def);
}
