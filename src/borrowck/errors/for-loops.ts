// A call of `next` on the iterator that a `for` loop is going through.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { asExpr } from '../../hir/inspect/nodes.ts';
import type { Span } from '../../span/span.ts';
import type { BorrowCheck } from '../context.ts';
import { enclosingExprs, exprAt, exprsIn, snippet } from './source.ts';

const isForMatch = (expr: hir.Expr): expr is hir.ExprOf<'Match'> =>
  expr.kind === 'Match' && expr.source === 'ForLoopDesugar';

/** The pattern and the iterated expression, as they are written. */
function partsOf(loop: hir.ExprOf<'Match'>): { pat: hir.Pat; head: hir.Expr } | undefined {
  const head = asExpr(loop.scrutinee, 'Call')?.args[0];
  const some = exprsIn(loop.arms[0].body).find(isForMatch)?.arms[1]?.pat;
  const pat = some?.kind === 'Struct' ? some.fields[0].pat : some?.kind === 'TupleStruct' && some.pats[0];
  return head && pat ? { pat, head } : undefined;
}

/** `span` is the receiver of the call, and `firstSpan` where the loop took the iterator. */
export function suggestWhileLet(cx: BorrowCheck, diag: Diag, span: Span, firstSpan: Span): void {
  const call = asExpr(exprAt(cx, span)?.parent, 'MethodCall');
  if (!call || !cx.tcx.isLangItem(cx.results.typeDependentDef(call), 'next')) return;
  const loop = enclosingExprs(call)
    .filter(isForMatch)
    .find(({ arms, scrutinee }) => arms.length === 1 && scrutinee.span.contains(firstSpan));
  const parts = loop && partsOf(loop);
  if (!loop || !parts) return;
  const { pat, head } = parts;
  diag.note(`a for loop advances the iterator for you, the result is stored in \`${snippet(cx, pat.span)}\``);
  const beforePat = loop.span.withHi(pat.span.lo);
  const afterPat = pat.span.shrinkToHi().withHi(head.span.lo);
  const indentation = cx.tcx.sourceMap.indentationBefore(loop.span);
  const edits: Edit[] =
    head.kind === 'Path'
      ? [
          [beforePat, 'while let Some('],
          [afterPat, ') = '],
          [head.span.shrinkToHi(), '.next()'],
        ]
      : [
          [beforePat, `let iter = ${snippet(cx, head.span)};\n${indentation}while let Some(`],
          [afterPat.withHi(head.span.hi), ') = iter.next()'],
          [call.receiver.span, 'iter'],
        ];
  diag.suggestEdits(
    'if you want to call `next` on a iterator within the loop, consider using `while let`',
    edits,
    'MaybeIncorrect',
  );
}
