// Blocks and statements.

import type * as hir from '../../hir/hir.ts';
import type { Span } from '../../span/span.ts';
import type { Block, Stmt } from '../nodes.ts';
import { ascribe, type ThirCtxt } from './context.ts';
import { lowerPattern } from './pattern.ts';

export function mirrorBlock(cx: ThirCtxt, node: hir.Block): Block {
  const stmts: Stmt[] = [];
  for (const stmt of node.stmts) {
    if (stmt.kind === 'Let') stmts.push(mirrorLet(cx, stmt, stmt.local));
    else if (stmt.kind !== 'Item')
      stmts.push({ kind: 'Expr', scope: cx.scopes.scopeOf(stmt), expr: cx.expr(stmt.expr) });
  }
  const { targetedByBreak, span } = node;
  return {
    targetedByBreak,
    regionScope: cx.scopes.scopeOf(node),
    span,
    stmts,
    expr: node.expr && cx.expr(node.expr),
    node,
  };
}

function mirrorLet(cx: ThirCtxt, stmt: hir.Stmt, node: hir.LetStmt): Stmt {
  const { results, scopes } = cx;
  const { ty, init, els } = node;
  const elseBlock = els && mirrorBlock(cx, els);
  const pattern = lowerPattern(cx, node.pat);
  return {
    kind: 'Let',
    remainderScope: scopes.scopeOf(stmt, 'Remainder'),
    initScope: scopes.scopeOf(stmt),
    pattern: ty
      ? ascribe(pattern, results.userProvidedTypes.get(ty), ty.span, results.nodeType(node), 'Covariant')
      : pattern,
    initializer: init && cx.expr(init),
    elseBlock,
    node,
    span: spanThroughInitializer(node),
  };
}

function spanThroughInitializer({ span, init }: hir.LetStmt): Span {
  const end = init?.span.findAncestor((each) => span.contains(each) && each.ctxt === span.ctxt);
  return end ? span.withHi(end.hi) : span;
}
