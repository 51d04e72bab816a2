// A call whose result has no values cannot return, so what follows it is unreachable.

import { isUninhabited } from '../../layout/inhabited.ts';
import { paramEnv } from '../../traits/param-env.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { type Body, RETURN_PLACE } from '../body.ts';
import { lintUnreachableAfterCall } from '../checks/unreachable.ts';
import { placeTy } from '../places.ts';

export function removeEdgesAfterUninhabitedCalls(tcx: TyCtxt, body: Body): void {
  const { def } = body;
  const viewer = { env: paramEnv(tcx, def), module: def.parentModule };
  for (const { terminator } of body.blocks) {
    if (terminator.kind !== 'Call' || terminator.target === undefined) continue;
    const ty = placeTy(tcx, body, terminator.destination);
    if (!isUninhabited(tcx, viewer, ty)) continue;
    // Type checking has warned of `!`, and a function that cannot return has to call something like this.
    const isFn = def.kind === 'Fn' || def.kind === 'AssocFn';
    if (ty.kind !== 'Never' && isFn && !isUninhabited(tcx, viewer, body.locals[RETURN_PLACE].ty))
      lintUnreachableAfterCall(tcx, body, terminator.span, ty, terminator.target);
    terminator.target = undefined;
  }
}
