// The maps have no `IndexMut`: suggests the methods that change an entry.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { asExpr } from '../../../hir/inspect/nodes.ts';
import type { Span } from '../../../span/span.ts';
import { isDiagnosticAdt } from '../../../types/classify.ts';
import type { Ty } from '../../../types/ty.ts';
import type { BorrowCheck } from '../../context.ts';
import { showTy } from '../describe.ts';
import { bodyNodes } from '../source.ts';

export const isMap = ({ tcx }: BorrowCheck, ty: Ty): boolean =>
  isDiagnosticAdt(tcx, ty, 'HashMap') || isDiagnosticAdt(tcx, ty, 'BTreeMap');

/** The `[` of an indexing, with the space around it. */
export const openingBracket = ({ base, index }: hir.ExprOf<'Index'>): Span => base.span.between(index.span);

function throughGetMut(entry: hir.ExprOf<'Index'>, rest: Span, use: string, end: Span): Edit[] {
  return [
    [entry.base.span.shrinkToLo(), 'if let Some(val) = '],
    [openingBracket(entry), '.get_mut('],
    [entry.index.span.shrinkToHi().withHi(rest.lo), `) { ${use}`],
    [end.shrinkToHi(), '; }'],
  ];
}

export function suggestMapMethods(cx: BorrowCheck, diag: Diag, map: Ty, span: Span): void {
  if (!isMap(cx, map)) return;
  const name = `\`${showTy(cx, map)}\``;
  for (const node of bodyNodes(cx)) {
    if (node.node !== 'Stmt' || node.kind === 'Item') continue;
    const expr = node.kind === 'Let' ? node.local.init : node.expr;
    const assigned =
      expr?.kind === 'Assign' && (expr.span.equals(span) || expr.lhs.span.equals(span))
        ? asExpr(expr.lhs, 'Index')
        : undefined;
    if (assigned && expr?.kind === 'Assign') {
      const value = expr.rhs.span;
      const afterKey = assigned.index.span.between(value);
      const alternatives: Edit[][] = [
        [
          [openingBracket(assigned), '.insert('],
          [afterKey, ', '],
          [value.shrinkToHi(), ')'],
        ],
        throughGetMut(assigned, assigned.span.shrinkToHi(), '*val', value),
        [
          [assigned.span.shrinkToLo(), 'let val = '],
          [openingBracket(assigned), '.entry('],
          [afterKey, ').or_insert('],
          [value.shrinkToHi(), ')'],
        ],
      ];
      const message = `use \`.insert()\` to insert a value into a ${name}, \`.get_mut()\` to modify it, or the entry API for more flexibility`;
      diag.suggestAlternatives(message, alternatives, 'MachineApplicable');
      return;
    }
    const receiver =
      expr?.kind === 'MethodCall' && expr.receiver.span.equals(span) ? asExpr(expr.receiver, 'Index') : undefined;
    if (receiver && expr) {
      const edits = throughGetMut(receiver, receiver.span.shrinkToHi(), 'val', expr.span);
      diag.suggestEdits(`to modify a ${name} use \`.get_mut()\``, edits, 'MachineApplicable');
      return;
    }
  }
  diag.help(`to modify a ${name}, use \`.get_mut()\`, \`.insert()\` or the entry API`);
}
