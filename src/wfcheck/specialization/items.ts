// An impl may replace only those items of a more general impl that are marked `default`.

import type * as hir from '../../hir/hir.ts';
import type { DefId } from '../../span/def-id.ts';
import { walk } from '../../types/fold.ts';
import type { AssocItem } from '../../types/items.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import * as errors from '../errors/specialization.ts';

export function itemFor(tcx: TyCtxt, impl: DefId, traitItem: DefId | undefined): AssocItem | undefined {
  return tcx.associatedItems(impl).find((item) => item.traitItem === traitItem);
}

function returnsOpaque(tcx: TyCtxt, traitItem: DefId | undefined): boolean {
  const sig = traitItem?.kind === 'AssocFn' ? tcx.fnSig(traitItem).instantiateIdentity() : undefined;
  return walk(sig).some(
    (ty) => ty.kind === 'Alias' && ty.def.kind === 'OpaqueTy' && tcx.opaqueOrigin(ty.def).parent === traitItem,
  );
}

/** `parents` are the impls that this one specializes, nearest first. */
export function checkSpecializedItem(tcx: TyCtxt, { def, traitItem }: hir.ImplItem, parents: readonly DefId[]): void {
  // A `default impl` without the item leaves the question to the next one.
  const parent = parents.find((impl) => itemFor(tcx, impl, traitItem) || !tcx.implTraitHeader(impl)?.isDefault);
  if (parent && !itemFor(tcx, parent, traitItem)?.isDefault) errors.reportFinalItem(tcx, def, parent);
  else if (tcx.associatedItem(def).isDefault && returnsOpaque(tcx, traitItem)) errors.reportSpecializedOpaque(tcx, def);
}
