// The checks and lints of rustc's building and borrow-checking of each body. They run even if another has errors.

import { checkMatches } from '../../check/matches/check.ts';
import { checkPackedReferences } from '../../check/packed-refs.ts';
import { checkBodyRegions } from '../../check/regions/index.ts';
import { checkUnsafety } from '../../check/unsafety.ts';
import { hasAttr } from '../../syntax/attr.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { isOwner } from '../late/context.ts';
import { isEverWanted } from '../late-levels.ts';
import { lintRecursion } from './recursion.ts';
import { Variables } from './variables.ts';

export function bodyLints(tcx: TyCtxt): void {
  const wantsVariables = ['unused_variables', 'unused_mut', 'unused_assignments'].some((lint) =>
    isEverWanted(tcx, lint),
  );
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
    checkUnsafety(tcx, owner, body);
    checkPackedReferences(tcx, results, body);
    checkBodyRegions(tcx, def);
    const variables = wantsVariables ? new Variables(tcx, results, body) : undefined;
    variables?.lintUnusedMut();
    variables?.lintUnused();
    variables?.lintDeadStores();
    // An error in an item's header taints its body in rustc, in ways that gilt does not follow.
    if (owner.kind === 'Fn' && !(owner.node === 'ImplItem' && tcx.dcx.hasErrorsExcludingLints))
      lintRecursion(tcx, results, owner, body);
  }
}
