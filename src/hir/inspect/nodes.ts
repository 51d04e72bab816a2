// Questions about any HIR node, and about items.

import type { Ident } from '../../span/span.ts';
import type * as hir from '../hir.ts';

export function isOwner(node: hir.Node | undefined): node is hir.OwnerNode {
  const tag = node?.node;
  return tag === 'Item' || tag === 'TraitItem' || tag === 'ImplItem' || tag === 'ForeignItem';
}

export function fieldsOf(item: hir.Item): readonly hir.FieldDef[] {
  if (item.kind === 'Enum') return item.variants.flatMap((variant) => variant.data.fields);
  return item.kind === 'Struct' || item.kind === 'Union' ? item.data.fields : [];
}

export const isAdtItem = (item: hir.OwnerNode): item is hir.ItemOf<'Struct' | 'Enum' | 'Union'> =>
  item.kind === 'Struct' || item.kind === 'Enum' || item.kind === 'Union';

export function asExpr<K extends hir.Expr['kind']>(node: hir.Node | undefined, kind: K): hir.ExprOf<K> | undefined {
  return node?.node === 'Expr' && node.kind === kind ? (node as hir.ExprOf<K>) : undefined;
}

export function* ancestors(node: hir.Node): Generator<hir.Node> {
  for (let parent = node.parent; parent; parent = parent.parent) yield parent;
}

export function fnDeclOf(node: hir.Node | undefined): hir.FnDecl | undefined {
  return node && 'sig' in node ? node.sig.decl : asExpr(node, 'Closure')?.decl;
}

export const isCoroutine = ({ closureKind }: hir.ExprOf<'Closure'>): boolean =>
  closureKind !== 'Closure' && closureKind !== 'AsyncClosure';

/** The function or closure whose result is the value of `node`, if it is in tail position. */
export function fnReturning(node: hir.Node): hir.Node | undefined {
  const inReturn = asExpr(node, 'Ret') !== undefined;
  let child = node;
  for (const parent of ancestors(node)) {
    if (fnDeclOf(parent)) return parent;
    if (parent.node === 'Item' || parent.node === 'AnonConst' || parent.node === 'InlineConst') return undefined;
    if (asExpr(parent, 'Ret')) return fnReturning(parent);
    const leavesTail =
      parent.node === 'LetStmt' ||
      asExpr(parent, 'Loop') ||
      (parent.node === 'Block' && (parent.expr !== child || (parent.expr.kind === 'If' && !parent.expr.elseExpr)));
    if (leavesTail && !inReturn) return undefined;
    child = parent;
  }
  return undefined;
}

/** The function whose whole body the block is. */
export function fnOfBody(block: hir.Block): { readonly decl: hir.FnDecl; readonly ident: Ident } | undefined {
  const owner = block.parent?.parent;
  return isOwner(owner) && owner.kind === 'Fn' ? { decl: owner.sig.decl, ident: owner.ident } : undefined;
}
