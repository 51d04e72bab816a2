// The checks and lints of rustc's building and borrow-checking of each body. They run even if another has errors.

import { borrowck } from '../borrowck/index.ts';
import { isOwner } from '../hir/inspect/nodes.ts';
import { lintRecursion } from '../lints/bodies/recursion.ts';
import { Variables } from '../lints/bodies/variables.ts';
import { isEverWanted } from '../lints/late-levels.ts';
import { checkPackedReferences } from '../mir/packed-refs.ts';
import { hasAttr } from '../syntax/attr.ts';
import { checkUnsafety } from '../thir/unsafety.ts';
import type { TyCtxt } from '../types/tcx.ts';

export function checkBodies(tcx: TyCtxt): void {
  const wantsVariables = (['unused_variables', 'unused_mut', 'unused_assignments'] as const).some((lint) =>
    isEverWanted(tcx, lint),
  );
  for (const def of tcx.hir.bodyOwners) {
    const [owner, body] = [tcx.hirNode(def), tcx.hir.bodyOf(def)];
    if (!owner || !body || !isOwner(owner)) continue;
    if (owner.parent?.node === 'Item' && hasAttr(owner.parent.attrs, 'automatically_derived')) continue;
    const results = tcx.typeck(def);
    if (results.taintedByErrors) continue;
    const errors = tcx.dcx.errorCount;
    checkUnsafety(tcx, def);
    if (tcx.dcx.errorCount > errors) continue;
    checkPackedReferences(tcx, results, body);
    borrowck(tcx, def);
    const variables = wantsVariables ? new Variables(tcx, results, body) : undefined;
    variables?.lintUnusedMut();
    variables?.lintUnused();
    variables?.lintDeadStores();
    // An error in an item's header taints its body in rustc, in ways that gilt does not follow.
    if (owner.kind === 'Fn' && !(owner.node === 'ImplItem' && tcx.dcx.hasErrorsExcludingLints))
      lintRecursion(tcx, results, owner, body);
  }
}
