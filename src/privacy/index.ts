// The privacy checks that need types.

import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import { hasAttr } from '../syntax/attr.ts';
import type { TyCtxt } from '../types/tcx.ts';
import { reportEffectiveVisibility } from './errors.ts';
import { checkFieldPrivacy } from './fields.ts';
import { checkInterface } from './interfaces.ts';
import { effectiveVisibilities } from './reachability.ts';
import { TypePrivacy } from './types.ts';

export { checkUnusedTraitImports } from './trait-imports.ts';

/** The root's first, then each module's in source order. */
function byModule<T extends { readonly def: DefId }>(tcx: TyCtxt, ...lists: (readonly T[])[]): Map<DefId, T[]> {
  const modules = [tcx.hir.root, ...tcx.hir.items.filter(({ kind }) => kind === 'Mod')];
  const groups = new Map(modules.map(({ def }): [DefId, T[]] => [def, []]));
  for (const node of lists.flat()) groups.get(node.def.parentModule)?.push(node);
  return groups;
}

function withParts(node: hir.OwnerNode | hir.Variant): DefId[] {
  if ('variants' in node) return [node.def, ...node.variants.flatMap(withParts)];
  if (!('data' in node)) return [node.def];
  return [node.def, ...(node.data.ctor ? [node.data.ctor] : []), ...node.data.fields.map(({ def }) => def)];
}

function dumpEffectiveVisibilities(tcx: TyCtxt): void {
  const { root, items, traitItems, implItems, foreignItems } = tcx.hir;
  for (const def of [root, ...items, ...traitItems, ...implItems, ...foreignItems].flatMap(withParts)) {
    if (hasAttr(tcx.attrs(def), 'rustc_effective_visibility'))
      reportEffectiveVisibility(tcx, def, effectiveVisibilities(tcx).get(def));
  }
}

export function checkPrivateInPublic(tcx: TyCtxt): void {
  if (tcx.sess.features.enabled('rustc_attrs')) dumpEffectiveVisibilities(tcx);
  for (const items of byModule<hir.Item | hir.ForeignItem>(tcx, tcx.hir.items, tcx.hir.foreignItems).values()) {
    for (const item of items) checkInterface(tcx, item);
  }
}

export function checkPrivacy(tcx: TyCtxt): void {
  const { items, traitItems, implItems, foreignItems } = tcx.hir;
  for (const [module, nodes] of byModule<hir.OwnerNode>(tcx, items, traitItems, implItems, foreignItems)) {
    for (const node of nodes)
      if ('body' in node && node.body) checkFieldPrivacy(tcx, node.body, tcx.typeck(node.def), module);
    const types = new TypePrivacy(tcx, module);
    for (const node of nodes) {
      types.checkSignature(node);
      if ('body' in node && node.body) types.checkBody(node.body, tcx.typeck(node.def));
    }
  }
}
