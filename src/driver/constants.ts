// The checks of a body that follow borrow checking.

import { checkLoweredBody } from '../consteval/executable.ts';
import { checkTransmutes } from '../layout/transmute.ts';
import type { DefId } from '../span/def-id.ts';
import { constContextOf } from '../types/constness.ts';
import { type TyCtxt, typeckRoot } from '../types/tcx.ts';

function generatesCode({ sess }: TyCtxt): boolean {
  const kinds = [...sess.opts.emit.keys()];
  return kinds.length === 0 || kinds.some((kind) => kind !== 'metadata' && kind !== 'dep-info');
}

/** Where rustc generates no code, it lowers only the bodies that can run at compile time. */
export function checkAfterBorrowck(tcx: TyCtxt, def: DefId): void {
  if (typeckRoot(def) === def) checkTransmutes(tcx, def);
  if (generatesCode(tcx) || constContextOf(tcx, def)) checkLoweredBody(tcx, def);
}
