// The late lint pass, which runs only on a crate without errors.

import type { TyCtxt } from '../../types/tcx.ts';
import { checkExpectations } from './expectations.ts';

export function lateLints(tcx: TyCtxt): void {
  checkExpectations(tcx);
}
