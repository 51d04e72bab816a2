// Finds the syntax that a span of MIR stands for.

import type * as hir from '../../hir/hir.ts';
import { ancestors, asExpr } from '../../hir/inspect/nodes.ts';
import { walk } from '../../hir/visit.ts';
import type { Span } from '../../span/span.ts';
import { bodyOf } from '../../types/hir-nodes.ts';
import type { BorrowCheck } from '../context.ts';

/** All the nodes of the body, outer ones first. */
export function bodyNodes({ tcx, def }: BorrowCheck): hir.Node[] {
  const body = bodyOf(tcx, def);
  return body ? nodesIn(body.value) : [];
}

export function nodesIn(root: hir.Node): hir.Node[] {
  const nodes: hir.Node[] = [];
  walk(root, (node) => nodes.push(node));
  return nodes;
}

export const exprsIn = (root: hir.Node): hir.Expr[] => nodesIn(root).filter((node) => node.node === 'Expr');

export const bodyExprs = (cx: BorrowCheck): hir.Expr[] => bodyNodes(cx).filter((node) => node.node === 'Expr');

/** The outermost expression with this span. */
export const exprAt = (cx: BorrowCheck, span: Span): hir.Expr | undefined =>
  bodyExprs(cx).find((expr) => expr.span.equals(span));

export const enclosingExprs = (node: hir.Node): hir.Expr[] =>
  [...ancestors(node)].filter((parent) => parent.node === 'Expr');

export const parentExpr = ({ parent }: hir.Node): hir.Expr | undefined =>
  parent?.node === 'Expr' ? parent : undefined;

/** The `let` whose whole pattern has this span. */
export function letBinding(cx: BorrowCheck, patSpan: Span): hir.LetStmt | undefined {
  return bodyNodes(cx).find((node): node is hir.LetStmt => node.node === 'LetStmt' && node.pat.span.equals(patSpan));
}

export const ownClosure = ({ tcx, def }: BorrowCheck): hir.ExprOf<'Closure'> | undefined =>
  asExpr(tcx.hirNode(def), 'Closure');

export const snippet = ({ tcx }: BorrowCheck, span: Span): string | undefined => tcx.sourceMap.snippet(span);
