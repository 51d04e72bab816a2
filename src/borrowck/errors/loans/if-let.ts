// Suggestions for the temporaries in the condition of an `if let` or a `while let`.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { isElseIf } from '../../../hir/inspect/exprs.ts';
import { asExpr } from '../../../hir/inspect/nodes.ts';
import { bindingsOf } from '../../../hir/inspect/patterns.ts';
import type { Span } from '../../../span/span.ts';
import type { BorrowCheck } from '../../context.ts';
import { bodyExprs, snippet } from '../source.ts';

/** From the 2024 edition they end before the `else`, where those of a `match` last through all its arms. */
export function suggestMatchForIfLet(cx: BorrowCheck, diag: Diag, node: hir.Node): void {
  const expr = asExpr(node, 'If');
  const condition = asExpr(expr?.cond, 'Let');
  const pattern = condition && snippet(cx, condition.pat.span);
  if (!expr || !condition || pattern === undefined) return;
  const { thenExpr, elseExpr } = expr;
  if (![expr, condition.pat, condition.init].every(({ span }) => span.canBeUsedForSuggestions)) return;
  diag.note(
    'lifetimes for temporaries generated in `if let`s have been shortened in Edition 2024 so that they are dropped here instead',
    cx.tcx.sourceMap.endPoint(thenExpr.span),
  );
  const needsBlock = isElseIf(expr) || (expr.parent?.node !== 'Block' && expr.parent?.node !== 'Stmt');
  const close = needsBlock ? '}}' : '}';
  const edits: Edit[] = [
    [expr.span.shrinkToLo().between(condition.init.span), needsBlock ? '{ match ' : 'match '],
    [thenExpr.span.shrinkToLo(), ` { ${pattern} => `],
  ];
  if (elseExpr) edits.push([thenExpr.span.between(elseExpr.span), ' _ => '], [expr.span.shrinkToHi(), close]);
  else edits.push([expr.span.shrinkToHi(), ` _ => {} ${close}`]);
  diag.suggestEdits(
    'consider rewriting the `if` into `match` which preserves the extended lifetime',
    edits,
    'MaybeIncorrect',
  );
}

/** Whether the first borrow is in a `let` condition and the second is not. */
export function suggestMatchesMacro(cx: BorrowCheck, diag: Diag, first: Span, second: Span): boolean {
  const condition = bodyExprs(cx)
    .map((expr) => asExpr(asExpr(expr, 'If')?.cond, 'Let'))
    .find((found) => found?.init.span.contains(first));
  if (!condition || condition.span.contains(second)) return false;
  const [value, pattern] = [snippet(cx, condition.init.span), snippet(cx, condition.pat.span)];
  const message = 'consider using the `matches!` macro';
  if (bindingsOf(condition.pat).length > 0) return true;
  if (value === undefined || pattern === undefined) diag.note(message);
  else diag.suggest(condition.span, message, `matches!(${value}, ${pattern})`, 'MaybeIncorrect', 'verbose');
  return true;
}
