// The lints that rustc raises as it builds and borrow-checks each body. They run even if another body has errors.

import { hasAttr } from '../../syntax/attr.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import { isOwner } from '../late/context.ts';
import { isEverWanted } from '../late-levels.ts';
import { lintRecursion } from './recursion.ts';
import { Variables } from './variables.ts';

export function bodyLints(tcx: TyCtxt): void {
  const wantsVariables = isEverWanted(tcx, 'unused_variables') || isEverWanted(tcx, 'unused_mut');
  for (const def of tcx.hir.bodyOwners) {
    const [owner, body] = [tcx.hirNode(def), tcx.hir.bodyOf(def)];
    if (
      !owner ||
      !body ||
      !isOwner(owner) ||
      (owner.parent?.node === 'Item' && hasAttr(owner.parent.attrs, 'automatically_derived'))
    )
      continue;
    const results = tcx.typeck(def);
    if (results.taintedByErrors) continue;
    const variables = wantsVariables ? new Variables(tcx, results, body) : undefined;
    variables?.lintUnusedMut();
    variables?.lintUnused();
    if (owner.kind === 'Fn') lintRecursion(tcx, results, owner, body);
  }
}
