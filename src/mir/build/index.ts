// The `mir_built` query: a body's MIR, checked by the lints that need no dataflow, and simplified.

import type { DefId } from '../../span/def-id.ts';
import { thirBody } from '../../thir/build/index.ts';
import { checkMatch } from '../../thir/matches/check.ts';
import { defQuery } from '../../types/define-query.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Body } from '../body.ts';
import { checkConstItemMutation } from '../checks/const-mutation.ts';
import { checkFunctionItemReferences } from '../checks/function-references.ts';
import { checkPackedReferences } from '../checks/packed-refs.ts';
import { checkCallRecursion } from '../checks/recursion.ts';
import { simplifyCfg } from '../simplify.ts';
import { constructBody } from './construct.ts';
import { removeEdgesAfterUninhabitedCalls } from './uninhabited.ts';

const MIR_BUILT = defQuery('building MIR for `$`', (tcx, def): Body | undefined => {
  const thir = checkMatch(tcx, def) ? thirBody(tcx, def) : undefined;
  if (!thir) return undefined;
  const body = constructBody(tcx, thir);
  removeEdgesAfterUninhabitedCalls(tcx, body);
  checkCallRecursion(tcx, body);
  checkPackedReferences(tcx, body);
  checkConstItemMutation(tcx, body);
  checkFunctionItemReferences(tcx, body);
  simplifyCfg(body);
  return body;
});

/** Undefined where the types or patterns of the body have errors. It is shared: copy it before changing it. */
export const mirBuilt = (tcx: TyCtxt, def: DefId): Body | undefined => tcx.run(MIR_BUILT, def);
