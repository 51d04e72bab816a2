// Inherent impls: which types may have them, and that no two give a type the same name.

import type * as hir from '../hir/hir.ts';
import { pushTo } from '../span/collections.ts';
import type { DefId } from '../span/def-id.ts';
import { hasAttr } from '../syntax/attr.ts';
import { peelFreeAliases } from '../types/free-aliases.ts';
import type { AssocItem } from '../types/items.ts';
import type { TyCtxt } from '../types/tcx.ts';
import * as errors from './errors/impls.ts';
import { reportDuplicate } from './errors/overlap.ts';
import { findOverlap } from './overlap.ts';

const isAllowedIncoherent = (tcx: TyCtxt, { items }: hir.ItemOf<'Impl'>): boolean =>
  tcx.sess.features.enabled('rustc_attrs') && items.every(({ attrs }) => hasAttr(attrs, 'rustc_allow_incoherent_impl'));

function checkSelfType(tcx: TyCtxt, impl: hir.ItemOf<'Impl'>): void {
  const selfTy = peelFreeAliases(tcx, tcx.typeOf(impl.def).instantiateIdentity());
  switch (selfTy.kind) {
    case 'Error':
      return;
    case 'Adt':
    case 'Foreign':
      if (!selfTy.def.isLocal) errors.inherentImplOnForeignType(tcx, impl.def);
      return;
    case 'Dynamic':
      if (!selfTy.principal) errors.inherentImplOnAutoTraits(tcx, impl.def);
      else if (!selfTy.principal.def.isLocal) errors.inherentImplOnForeignType(tcx, impl.def);
      return;
    case 'Alias':
    case 'Param':
      errors.inherentImplNotNominal(tcx, impl.def);
      return;
    default:
      if (!hasAttr(tcx.hir.root.attrs, 'rustc_coherence_is_core') && !isAllowedIncoherent(tcx, impl))
        errors.inherentImplOnPrimitive(tcx, impl.def, selfTy);
  }
}

/** Equal for two items whose names clash. */
function nameKey({ def, kind }: AssocItem): string {
  return `${kind === 'Type'}:${def.name}:${def.identSpan?.ctxt.normalizedToMacros2.serial}`;
}

function checkNames(tcx: TyCtxt, impls: readonly DefId[]): void {
  const byName = new Map<string, DefId[]>();
  for (const item of impls.flatMap((impl) => tcx.associatedItems(impl))) pushTo(byName, nameKey(item), item.def);
  for (const impl of impls) {
    const items = tcx
      .associatedItems(impl)
      .map((item) => ({ def: item.def, namesakes: byName.get(nameKey(item)) ?? [] }));
    for (const { def, namesakes } of items) {
      const first = namesakes.find((other) => other.parent === impl);
      if (first && first !== def) reportDuplicate(tcx, def, first, undefined);
    }
    const rivals = items.flatMap(({ namesakes }) =>
      namesakes.flatMap(({ parent }) => (parent && parent.index > impl.index ? parent : [])),
    );
    for (const rival of [...new Set(rivals)].sort((a, b) => a.index - b.index)) {
      const overlap = findOverlap(tcx, impl, rival);
      if (!overlap) continue;
      for (const { def, namesakes } of items) {
        const other = namesakes.find(({ parent }) => parent === rival);
        if (other) reportDuplicate(tcx, def, other, overlap);
      }
    }
  }
}

export function checkInherentImpls(tcx: TyCtxt): void {
  for (const item of tcx.hir.items) if (item.kind === 'Impl' && !item.ofTrait) checkSelfType(tcx, item);
  for (const { def, kind } of tcx.hir.items) {
    if (['Struct', 'Enum', 'Union', 'Trait'].includes(kind)) checkNames(tcx, tcx.localIndex.inherentImpls(def));
  }
}
