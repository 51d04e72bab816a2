// Lowers a resolved crate to HIR, and indexes the result.

import type { Session } from '../../options/session.ts';
import type { ResolverOutputs } from '../../resolve/outputs.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Crate } from '../../syntax/ast.ts';
import { attrValueStr, findAttr } from '../../syntax/attr.ts';
import type * as hir from '../hir.ts';
import { forEachChild, nestedItems } from '../visit.ts';
import { IN_PATH, type Lowerers, LoweringCtxt } from './context.ts';
import { lowerExpr } from './exprs.ts';
import { lowerBounds, NO_GENERICS } from './generics.ts';
import { lowerModuleItems, lowerNestedItem } from './items.ts';
import { lowerQPath } from './paths.ts';
import { lowerTy } from './types.ts';

const LOWERERS: Lowerers = {
  ty: lowerTy,
  bounds: lowerBounds,
  expr: lowerExpr,
  explicitPath: (lcx, expr) => lowerQPath(lcx, expr.id, expr, 'Explicit', IN_PATH),
  nestedItem: lowerNestedItem,
};

/** `externLangItem` finds the lang items of other crates. */
export function lowerCrate(
  sess: Session,
  krate: Crate,
  resolutions: ResolverOutputs,
  externLangItem: (name: string) => DefId | undefined,
): hir.HirCrate {
  const findLangItem = (name: string): DefId | undefined => externLangItem(name) ?? localLangItem(resolutions, name);
  const lcx = new LoweringCtxt(sess, resolutions, findLangItem, LOWERERS);
  const { innerSpan: span } = krate.spans;
  const root = lcx.node('Item', span, {
    def: sess.krate.root,
    attrs: krate.attrs,
    ident: { name: '', span },
    visSpan: span.shrinkToLo(),
    generics: NO_GENERICS,
    kind: 'Mod',
    items: lowerModuleItems(lcx, krate.items),
    ...krate.spans,
  });
  // Lowering an item defers those inside it, which were defined after it.
  for (let index = 0; index < lcx.deferred.length; index++) lcx.deferred[index]?.();
  return indexCrate(root, lcx.traitsInScope);
}

function localLangItem({ defFacts }: ResolverOutputs, name: string): DefId | undefined {
  for (const [def, { attrs }] of defFacts) if (attrValueStr(findAttr(attrs, 'lang')) === name) return def;
  return undefined;
}

function bodyIn(node: hir.Node | undefined): hir.Body | undefined {
  return node && 'def' in node && 'body' in node ? node.body : undefined;
}

/** Links each node to its parent, and lists the definitions. */
function indexCrate(root: hir.ItemOf<'Mod'>, traitsInScope: LoweringCtxt['traitsInScope']): hir.HirCrate {
  const nodes = new Map<DefId, hir.Node>([[root.def, root]]);
  const items: hir.Item[] = [];
  const traitItems: hir.TraitItem[] = [];
  const implItems: hir.ImplItem[] = [];
  const foreignItems: hir.ForeignItem[] = [];
  const opaques: hir.OpaqueTy[] = [];
  const bodyOwners: DefId[] = [];
  let parent: hir.Node = root;
  const visit = (node: hir.Node): void => {
    node.parent = parent;
    if ('def' in node) {
      nodes.set(node.def, node);
      if ('data' in node && node.data.ctor) nodes.set(node.data.ctor, node);
      if (bodyIn(node)) bodyOwners.push(node.def);
      if (node.node === 'Item') items.push(node);
      else if (node.node === 'TraitItem') traitItems.push(node);
      else if (node.node === 'ImplItem') implItems.push(node);
      else if (node.node === 'ForeignItem') foreignItems.push(node);
      else if (node.node === 'OpaqueTy') opaques.push(node);
    }
    parent = node;
    forEachChild(node, visit);
    for (const item of nestedItems(node)) visit(item);
    parent = node.parent;
  };
  for (const item of root.items) visit(item);
  return {
    root,
    nodeOf: (def) => nodes.get(def),
    bodyOf: (def) => bodyIn(nodes.get(def)),
    traitsInScope: (node) => traitsInScope.get(node) ?? [],
    items,
    traitItems,
    implItems,
    foreignItems,
    opaques,
    bodyOwners,
  };
}
