// The MIR that borrow checking and evaluation see: const-checked, and with its constant temporaries promoted.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import { type ConstQualifs, constContextOf } from '../../types/constness.ts';
import { defQuery } from '../../types/define-query.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { isTypeConst } from '../../types/type-consts.ts';
import { mirBuilt } from '../build/index.ts';
import { checkTailDropOrder } from '../checks/tail-drop-order.ts';
import { type ConstCheck, checkConstBody } from '../const-check/check.ts';
import { constCx } from '../const-check/context.ts';
import { type Promotion, promote } from './transform.ts';

const CONST_CHECK = defQuery('const checking $', (tcx, def): ConstCheck | undefined => {
  const body = mirBuilt(tcx, def);
  return body && checkConstBody(tcx, body);
});

const NO_QUALIFS: ConstQualifs = { hasMutInterior: false, needsDrop: false, needsNonConstDrop: false };

export function constQualifs(tcx: TyCtxt, def: DefId, span: Span): ConstQualifs {
  if (isTypeConst(tcx, def)) return NO_QUALIFS;
  return tcx.run(CONST_CHECK, def, span)?.qualifs ?? NO_QUALIFS;
}

const MIR_PROMOTED = defQuery('promoting constants in MIR for $', (tcx, def): Promotion | undefined => {
  const isTainted = constContextOf(tcx, def) && tcx.run(CONST_CHECK, def)?.isTainted;
  const body = isTainted ? undefined : mirBuilt(tcx, def);
  if (body) checkTailDropOrder(tcx, body);
  return body && promote(constCx(tcx, body));
});

/** Undefined if the body has errors. */
export const mirPromoted = (tcx: TyCtxt, def: DefId): Promotion | undefined => tcx.run(MIR_PROMOTED, def);
