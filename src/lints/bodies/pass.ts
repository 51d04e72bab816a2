// The checks and lints of rustc's building and borrow-checking of each body. They run even if another has errors.

import { checkMatches } from '../../check/matches/check.ts';
import { hasAttr } from '../../syntax/attr.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { isOwner } from '../late/context.ts';
import { isEverWanted } from '../late-levels.ts';
import { lintRecursion } from './recursion.ts';
import { Variables } from './variables.ts';

export function bodyLints(tcx: TyCtxt): void {
  const wantsVariables = isEverWanted(tcx, 'unused_variables') || isEverWanted(tcx, 'unused_mut');
  const wantsUnreachable = isEverWanted(tcx, 'unreachable_patterns');
  for (const def of tcx.hir.bodyOwners) {
    const [owner, body] = [tcx.hirNode(def), tcx.hir.bodyOf(def)];
    if (!owner || !body || !isOwner(owner)) continue;
    if (owner.parent?.node === 'Item' && hasAttr(owner.parent.attrs, 'automatically_derived')) continue;
    const results = tcx.typeck(def);
    if (results.taintedByErrors) continue;
    const errors = tcx.dcx.errorCount;
    checkMatches(tcx, def, body, wantsUnreachable);
    if (tcx.dcx.errorCount > errors) continue;
    const variables = wantsVariables ? new Variables(tcx, results, body) : undefined;
    variables?.lintUnusedMut();
    variables?.lintUnused();
    if (owner.kind === 'Fn') lintRecursion(tcx, results, owner, body);
  }
}
