// The pieces of syntax that a macro can expand to.

import type { Span } from '../span/span.ts';
import type * as ast from '../syntax/ast.ts';
import { DUMMY_NODE_ID } from '../syntax/ast.ts';
import { errExpr } from '../syntax/build.ts';

export interface FragmentNodes {
  Crate: ast.Crate;
  Items: ast.Item;
  TraitItems: ast.AssocItem;
  ImplItems: ast.AssocItem;
  TraitImplItems: ast.AssocItem;
  ForeignItems: ast.ForeignItem;
  Stmts: ast.Stmt;
  Expr: ast.Expr;
  /** An expression in a list, which a `cfg` can remove. */
  OptExpr: ast.Expr;
  Pat: ast.Pat;
  Ty: ast.Ty;
  Arms: ast.Arm;
  ExprFields: ast.ExprField;
  PatFields: ast.PatField;
  GenericParams: ast.GenericParam;
  Params: ast.Param;
  FieldDefs: ast.FieldDef;
  Variants: ast.Variant;
  WherePredicates: ast.WherePredicate;
}

export type FragmentKind = keyof FragmentNodes;

/** `Crate`, `Expr`, `Pat` and `Ty` have exactly one node. */
export type AstFragment = { [K in FragmentKind]: { readonly kind: K; nodes: FragmentNodes[K][] } }[FragmentKind];

export type FragmentNode = FragmentNodes[FragmentKind];

export function fragmentOf(kind: FragmentKind, nodes: FragmentNode[]): AstFragment {
  return { kind, nodes } as AstFragment;
}

/** The attributes of a node. A statement's are those of what it holds. */
export function attrsOf(kind: FragmentKind, node: FragmentNode): ast.Attribute[] | undefined {
  if (kind !== 'Stmts') return (node as { attrs?: ast.Attribute[] }).attrs;
  const stmt = node as ast.Stmt;
  switch (stmt.kind) {
    case 'Let':
      return stmt.local.attrs;
    case 'Item':
      return stmt.item.attrs;
    case 'Expr':
    case 'Semi':
      return stmt.expr.attrs;
    case 'MacCall':
      return stmt.attrs;
    case 'Empty':
      return undefined;
  }
}

/** The item that a node is, or that a statement holds. Associated and foreign items are not meant. */
export function freeItemOf(kind: FragmentKind, node: FragmentNode): ast.Item | undefined {
  if (kind === 'Items') return node as ast.Item;
  const stmt = node as ast.Stmt;
  return kind === 'Stmts' && stmt.kind === 'Item' ? stmt.item : undefined;
}

/** Items as the nodes of an item or statement fragment. */
export function itemsAsNodes(kind: FragmentKind, items: ast.Item[]): FragmentNode[] {
  if (kind !== 'Stmts') return items;
  return items.map((item): ast.Stmt => ({ id: DUMMY_NODE_ID, span: item.span, kind: 'Item', item }));
}

/** What a macro that has failed expands to. */
export function dummyNodes(kind: FragmentKind, span: Span): FragmentNode[] {
  switch (kind) {
    case 'Expr':
    case 'OptExpr':
      return [errExpr(span)];
    case 'Stmts':
      return [{ id: DUMMY_NODE_ID, span, kind: 'Expr', expr: errExpr(span) }];
    case 'Pat':
      return [{ id: DUMMY_NODE_ID, span, kind: 'Wild' }];
    case 'Ty':
      return [{ id: DUMMY_NODE_ID, span, kind: 'Tup', elems: [] }];
    case 'Crate':
      return [{ id: DUMMY_NODE_ID, attrs: [], items: [], spans: { innerSpan: span, injectUseSpan: span } }];
    default:
      return [];
  }
}

/** A deep copy of syntax that has no ids yet. Spans and tokens are immutable, and shared. */
export function cloneAst<T>(node: T): T {
  if (Array.isArray(node)) return node.map(cloneAst) as T;
  if (typeof node !== 'object' || node === null || node.constructor !== Object) return node;
  const copy = { ...node };
  for (const key in copy) copy[key] = cloneAst(copy[key]);
  return copy;
}
