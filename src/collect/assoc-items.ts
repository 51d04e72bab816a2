// The associated items of traits and impls.

import type * as hir from '../hir/hir.ts';
import { bug } from '../span/bug.ts';
import type { DefId } from '../span/def-id.ts';
import type { Ident } from '../span/span.ts';
import { supertraitDefs } from '../traits/elaborate.ts';
import { implNode, nodeOf, ownerNode } from '../types/hir-nodes.ts';
import type { AssocItem } from '../types/items.ts';
import type { TyCtxt } from '../types/tcx.ts';

export const ASSOC_KIND_NAMES = { Const: 'constant', Fn: 'function', Type: 'type' } as const;

export function associatedItems(tcx: TyCtxt, def: DefId): readonly AssocItem[] {
  const node = ownerNode(tcx, def);
  return node?.kind === 'Trait' || node?.kind === 'Impl' ? node.items.map((item) => tcx.associatedItem(item.def)) : [];
}

export function associatedItem(tcx: TyCtxt, def: DefId): AssocItem {
  const node = nodeOf(tcx, def);
  if (node.node !== 'TraitItem' && node.node !== 'ImplItem') return bug(`a ${def.kind} is not an associated item`);
  const inTrait = node.node === 'TraitItem';
  return {
    def,
    name: node.ident.name,
    kind: node.kind,
    container: inTrait ? 'Trait' : implNode(tcx, def.parent)?.ofTrait ? 'TraitImpl' : 'InherentImpl',
    traitItem: inTrait ? undefined : node.traitItem,
    hasSelf: tcx.facts(def).hasSelf ?? false,
    hasValue: !inTrait || hasDefault(node),
    isDefault: !inTrait && (node.isDefault || !!implNode(tcx, def.parent)?.ofTrait?.defaultSpan),
  };
}

function hasDefault(item: hir.TraitItem): boolean {
  if (item.kind === 'Type') return item.ty !== undefined;
  return item.body !== undefined || (item.kind === 'Const' && item.value !== undefined);
}

export function findAssocItem(tcx: TyCtxt, trait: DefId, ident: Ident, kind: AssocItem['kind']): AssocItem | undefined {
  return tcx.associatedItems(trait).find((item) => item.name === ident.name && item.kind === kind);
}

/** Whether the trait or one of its supertraits has an item of this name. */
export function traitMayDefine(tcx: TyCtxt, trait: DefId, name: string): boolean {
  const defines = (def: DefId) => tcx.associatedItems(def).some((item) => item.name === name);
  return defines(trait) || supertraitDefs(tcx, trait).some(defines);
}
