// The items of the crate by module, and the nodes in each that have attributes.

import type * as hir from '../hir/hir.ts';
import { walk } from '../hir/visit.ts';
import { pushTo } from '../span/collections.ts';
import type { DefId } from '../span/def-id.ts';
import type { Attribute } from '../syntax/ast.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { AttributedNode } from './targets.ts';

/** Free items, then trait, impl and foreign items. The root is not among them. */
export function allOwners({ hir }: TyCtxt): hir.OwnerNode[] {
  return [...hir.items, ...hir.traitItems, ...hir.implItems, ...hir.foreignItems];
}

/** Each module, the root first, with the owners that are nearest to it. */
export function ownersByModule(tcx: TyCtxt): Map<DefId, hir.OwnerNode[]> {
  const modules = [tcx.hir.root, ...tcx.hir.items].filter(({ kind }) => kind === 'Mod');
  const byModule = new Map(modules.map(({ def }): [DefId, hir.OwnerNode[]] => [def, []]));
  for (const owner of allOwners(tcx)) pushTo(byModule, owner.def.parentModule, owner);
  return byModule;
}

/** For `tcx.store`. Owners without any attribute are left out. */
export function attributedNodes(tcx: TyCtxt): Map<hir.OwnerNode, AttributedNode[]> {
  const byOwner = new Map<hir.OwnerNode, AttributedNode[]>();
  for (const owner of [tcx.hir.root, ...allOwners(tcx)]) {
    walk(owner, (node) => {
      if ('attrs' in node && node.attrs.length > 0) pushTo(byOwner, owner, node);
    });
  }
  return byOwner;
}

/** For `tcx.store`: the attributes that parsing found too malformed to count. */
export const rejectedAttributes = () => new Set<Attribute>();

export function wellFormed(tcx: TyCtxt, attrs: readonly Attribute[]): readonly Attribute[] {
  const rejected = tcx.store(rejectedAttributes);
  return rejected.size === 0 ? attrs : attrs.filter((attr) => !rejected.has(attr));
}
