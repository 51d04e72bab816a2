// Constructors of AST nodes.

import type { Ident, Span } from '../span/span.ts';
import type * as ast from './ast.ts';
import { BY_VALUE, DUMMY_NODE_ID, NO_MODIFIERS } from './ast.ts';

export function mkExpr<K extends ast.ExprKind>(span: Span, kind: K, attrs: ast.Attribute[] = []): ast.Expr & K {
  const expr = kind as ast.Expr & K;
  expr.id = DUMMY_NODE_ID;
  expr.span = span;
  expr.attrs = attrs;
  return expr;
}

/** Completes `kind` in place, which is several times faster than a spread. */
function mkNode<K extends object>(span: Span, kind: K): ast.Node & K {
  const node = kind as ast.Node & K;
  node.id = DUMMY_NODE_ID;
  node.span = span;
  return node;
}

export const mkTy: (span: Span, kind: ast.TyKind) => ast.Ty = mkNode;
export const mkPat: (span: Span, kind: ast.PatKind) => ast.Pat = mkNode;
export const mkStmt: (span: Span, kind: ast.StmtKind) => ast.Stmt = mkNode;

export function mkItem(span: Span, kind: ast.ItemKind, vis: ast.Visibility, attrs: ast.Attribute[]): ast.Item {
  const item = mkNode(span, kind) as ast.Item;
  item.vis = vis;
  item.attrs = attrs;
  return item;
}

export function mkBlock(span: Span, stmts: ast.Stmt[], rules: ast.Block['rules'] = 'Default'): ast.Block {
  return { id: DUMMY_NODE_ID, span, stmts, rules };
}

export function errExpr(span: Span): ast.Expr {
  return mkExpr(span, { kind: 'Err' });
}

export function errBlock(span: Span): ast.Block {
  return mkBlock(span, [mkStmt(span, { kind: 'Expr', expr: errExpr(span) })]);
}

export function anonConst(value: ast.Expr): ast.AnonConst {
  return { id: DUMMY_NODE_ID, value };
}

export function identPat(ident: Ident, mode = BY_VALUE, span = ident.span): ast.Pat {
  return mkPat(span, { kind: 'Ident', mode, ident, sub: undefined });
}

export function pathSegment(ident: Ident, args?: ast.GenericArgs): ast.PathSegment {
  return { id: DUMMY_NODE_ID, ident, args };
}

export function pathFromIdent(ident: Ident): ast.Path {
  return { span: ident.span, segments: [pathSegment(ident)] };
}

export function traitBound(
  path: ast.Path,
  span = path.span,
  boundGenericParams: ast.GenericParam[] = [],
  modifiers = NO_MODIFIERS,
  parens = false,
): ast.PolyTraitRef {
  return { kind: 'Trait', boundGenericParams, modifiers, traitRef: { path, refId: DUMMY_NODE_ID }, span, parens };
}

export function emptyWhereClause(span: Span): ast.WhereClause {
  return { hasWhereToken: false, predicates: [], span };
}

export function emptyGenerics(span: Span): ast.Generics {
  return { params: [], whereClause: emptyWhereClause(span), span };
}
