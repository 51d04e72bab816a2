// The checks and lints of each body, from its typed tree and its MIR. They run even if another body has errors.

import { borrowck } from '../borrowck/index.ts';
import { checkLoweredBody } from '../consteval/executable.ts';
import { checkTransmutes } from '../layout/transmute.ts';
import { mirBuilt } from '../mir/build/index.ts';
import { checkCoroutineRecursion } from '../mir/checks/coroutine-recursion.ts';
import { checkLiveness } from '../mir/checks/liveness/index.ts';
import { checkDropRecursion } from '../mir/checks/recursion.ts';
import { checkSuspendedValues } from '../mir/checks/suspension.ts';
import type { DefId } from '../span/def-id.ts';
import { checkUnsafety } from '../thir/unsafety.ts';
import { checkCoroutineObligations } from '../typeck/stalled.ts';
import { constContextOf } from '../types/constness.ts';
import { type TyCtxt, typeckRoot } from '../types/tcx.ts';
import { isLiteralArgument } from '../wfcheck/values.ts';

/** With the closures and inline constants in it. */
function checkRoot(tcx: TyCtxt, def: DefId): void {
  mirBuilt(tcx, def);
  checkUnsafety(tcx, def);
  borrowck(tcx, def);
  checkTransmutes(tcx, def);
}

/** Where rustc generates no code, it lowers only the bodies that can run at compile time. */
function generatesCode({ sess }: TyCtxt): boolean {
  const kinds = [...sess.opts.emit.keys()];
  return kinds.length === 0 || kinds.some((kind) => kind !== 'metadata' && kind !== 'dep-info');
}

export function checkBodies(tcx: TyCtxt): void {
  const lowersAll = generatesCode(tcx);
  for (const def of tcx.hir.bodyOwners) {
    if (isLiteralArgument(tcx, def)) continue;
    const root = typeckRoot(def);
    if (def === root) checkRoot(tcx, def);
    checkLiveness(tcx, def);
    if (lowersAll || constContextOf(tcx, def)) checkLoweredBody(tcx, def);
    const body = mirBuilt(tcx, def);
    if (body && lowersAll) checkDropRecursion(tcx, body);
    if (!body?.coroutine) continue;
    checkSuspendedValues(tcx, def);
    checkCoroutineObligations(tcx, root);
    checkCoroutineRecursion(tcx, def);
  }
}
