// Advice for a block that starts a statement, and so ends it: `{ a } * b` is two expressions, not a product.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { wrap } from '../../../diagnostics/wording.ts';
import type * as hir from '../../../hir/hir.ts';
import type { Span } from '../../../span/span.ts';
import type { FnCtxt } from '../../context.ts';
import { patch } from '../wording.ts';

function suggestParentheses(diag: Diag, block: Span): void {
  patch(diag, 'parentheses are required to parse this as an expression', wrap(block, '(', ')'), 'MachineApplicable');
}

/** `expr` starts with what was probably meant as a binary operator after a block. */
export function suggestJoiningBlockBefore(fcx: FnCtxt, diag: Diag, expr: hir.Expr): boolean {
  const block = fcx.tcx.sess.ambiguousBlockExprs.get(expr.span.lo);
  if (block) suggestParentheses(diag, block);
  return block !== undefined;
}

/** `expr` is an `if` or a `match` as a statement, and the next statement could be the rest of it. */
export function suggestJoiningNextStatement(diag: Diag, expr: hir.Expr): boolean {
  const stmt = expr.parent;
  const block = stmt?.parent;
  if ((expr.kind !== 'If' && expr.kind !== 'Match') || stmt?.node !== 'Stmt' || block?.node !== 'Block') return false;
  const following = block.stmts.at(block.stmts.indexOf(stmt) + 1);
  const next = following ? 'expr' in following && following.expr : block.expr;
  if (!next || !['AddrOf', 'Unary', 'Err'].includes(next.kind)) return false;
  suggestParentheses(diag, expr.span);
  return true;
}
