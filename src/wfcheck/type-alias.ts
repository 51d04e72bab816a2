// The well-formedness of a type alias. Only a lazy one has to be a type that makes sense.

import type * as hir from '../hir/hir.ts';
import { isLazyAlias } from '../types/free-aliases.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { checkAliasParamsAreUsed, checkParamsHaveVariance } from './unused-params.ts';
import { checkWellFormed } from './wf-context.ts';
import { checkWhereClauses } from './where-clauses.ts';

export function checkTypeAlias(tcx: TyCtxt, item: hir.ItemOf<'TyAlias'>): void {
  const { def } = item;
  const ty = tcx.typeOf(def).instantiateIdentity();
  tcx.predicatesOf(def);
  if (!isLazyAlias(tcx, def)) {
    checkAliasParamsAreUsed(tcx, item);
    return;
  }
  checkWellFormed(tcx, def, (wf) => {
    const span = tcx.defSpan(def);
    wf.requireWf(span, wf.normalize(span, ty, [item.ty]), [item.ty]);
    checkWhereClauses(wf);
  });
  checkParamsHaveVariance(tcx, item);
}
