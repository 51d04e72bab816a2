// A temporary that ends too early: the suggestion to give it a name, and the lint for one that will.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import { ancestors, asExpr } from '../../../hir/inspect/nodes.ts';
import type { Location } from '../../../mir/body.ts';
import { isUserVariable } from '../../../mir/body.ts';
import { isMutableBorrow } from '../../../mir/places.ts';
import type { Span } from '../../../span/span.ts';
import { isLangAdt, peelRefs } from '../../../types/classify.ts';
import { bodyOf } from '../../../types/hir-nodes.ts';
import type { BorrowCheck } from '../../context.ts';
import type { Borrow } from '../../loans/borrow-set.ts';
import { showTy } from '../describe.ts';
import { exprsIn, snippet } from '../source.ts';
import { spansOfBorrow } from '../use-spans.ts';
import { addExplanation } from './explanation.ts';
import { explainBorrow } from './later-use.ts';

export const LET_BINDING = 'consider using a `let` binding to create a longer lived value';

/** There is an edit only where the temporary is in one of the body's own statements, and in no block within that. */
export function suggestLetBinding(cx: BorrowCheck, diag: Diag, temporary: Span, { kind, borrowedPlace }: Borrow): void {
  const { tcx } = cx;
  const span = temporary.sourceCallsite();
  const block = asExpr(bodyOf(tcx, cx.def)?.value, 'Block')?.block;
  const statement = block?.stmts.find((candidate) => candidate.span.contains(span));
  const written = statement && exprsIn(statement).find((expr) => expr.span.sourceCallsite().equals(span));
  const isNested = written && [...ancestors(written)].find(({ node }) => node === 'Block') !== block;
  const value = snippet(cx, span);
  // The block of a macro such as `pin!` holds the temporary as a variable.
  const isVariable = isUserVariable(cx.body.locals[borrowedPlace.local]);
  if (!statement || isNested || isVariable || value === undefined) {
    diag.note(LET_BINDING);
    return;
  }
  const ty = written && peelRefs(cx.results.nodeType(written));
  const call = asExpr(written?.parent, 'MethodCall');
  if (ty && call && call.receiver === written && call.args.length === 0 && call.segment.ident.name === 'iter') {
    const message = `consider consuming the \`${showTy(cx, ty)}\` when turning it into an \`Iterator\``;
    diag.suggest(call.segment.ident.span.shrinkToLo(), message, 'into_', 'MaybeIncorrect', 'verbose');
  }
  if (ty && isLangAdt(tcx, ty, 'format_arguments')) {
    diag
      .note('the result of `format_args!` can only be assigned directly if no placeholders in its arguments are used')
      .note('to learn more, visit <https://doc.rust-lang.org/std/macro.format_args.html>');
    return;
  }
  const margin = ' '.repeat(tcx.sourceMap.indentationBefore(statement.span).length);
  const edits: Edit[] = [
    [statement.span.shrinkToLo(), `let ${isMutableBorrow(kind) ? 'mut ' : ''}binding = ${value};\n${margin}`],
    [span, 'binding'],
  ];
  diag.suggestEdits(LET_BINDING, edits, 'MaybeIncorrect', 'verbose');
}

/** The part of `tail_expr_drop_order` for code that the 2024 edition would reject. */
export function lintShorterTemporary(cx: BorrowCheck, borrow: Borrow, location: Location): void {
  const { tcx } = cx;
  const span = spansOfBorrow(cx, borrow).path;
  tcx.lint('tail_expr_drop_order', tcx.hir.root, span, 'relative drop order changing in Rust 2024', (diag) => {
    diag.label(span, 'this temporary value will be dropped at the end of the block');
    addExplanation(cx, diag, borrow, explainBorrow(cx, borrow, location));
  });
}
