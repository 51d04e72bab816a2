// Ways to rewrite code whose two borrows conflict: a method of slices, a local for an argument, a `while let`.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { isRangeLiteral } from '../../../hir/inspect/exprs.ts';
import { asExpr } from '../../../hir/inspect/nodes.ts';
import { localOf, pathDef } from '../../../hir/inspect/paths.ts';
import type { Location } from '../../../mir/body.ts';
import { successors } from '../../../mir/cfg.ts';
import type { Place, TerminatorOf } from '../../../mir/nodes.ts';
import { asLocal } from '../../../mir/places.ts';
import type { Span } from '../../../span/span.ts';
import { elementTy, isIntegral, peelRefs } from '../../../types/classify.ts';
import type { BorrowCheck } from '../../context.ts';
import type { Borrow } from '../../loans/borrow-set.ts';
import { enclosingExprs, exprAt, snippet } from '../source.ts';
import type { LaterUse } from './later-use.ts';

const SPLIT = 'use `.split_at_mut(position)` to obtain two mutable non-overlapping sub-slices';

/** Whether two indices are plainly the same. */
function areSame(a: hir.Expr, b: hir.Expr): boolean {
  if (a.kind === 'Lit' && b.kind === 'Lit') return 'value' in a.lit && 'value' in b.lit && a.lit.value === b.lit.value;
  if (a.kind === 'Struct' && b.kind === 'Struct') {
    const isSameRange = isRangeLiteral(a) && a.fields.length === b.fields.length;
    return (
      isSameRange &&
      a.fields.every(
        ({ ident, expr }, at) => ident.name === b.fields[at].ident.name && areSame(expr, b.fields[at].expr),
      )
    );
  }
  return localOf(a) !== undefined && localOf(a) === localOf(b);
}

function indexingAt(cx: BorrowCheck, span: Span): hir.ExprOf<'Index'> | undefined {
  const expr = exprAt(cx, span);
  const operand = expr?.kind === 'AddrOf' ? expr.expr : expr;
  return asExpr(operand, 'Index') ?? asExpr(expr?.parent, 'Index');
}

export function suggestSliceMethod(
  cx: BorrowCheck,
  diag: Diag,
  place: Place,
  firstPlace: Place,
  span: Span,
  firstSpan: Span,
): void {
  const [second, first] = [indexingAt(cx, span), indexingAt(cx, firstSpan)];
  const endsInIndex = ({ projection }: Place) =>
    projection.at(-1)?.kind === 'Index' &&
    projection.length <= 2 &&
    projection.slice(0, -1).every(({ kind }) => kind === 'Deref');
  if (!endsInIndex(place) || !endsInIndex(firstPlace)) {
    const isOfSlice = (index: hir.ExprOf<'Index'>) =>
      elementTy(peelRefs(cx.results.nodeType(index.base))) !== undefined ||
      isIntegral(cx.results.nodeType(index.index));
    const isSameBase =
      first && second && first !== second && localOf(first.base) && localOf(first.base) === localOf(second.base);
    if (isSameBase && isOfSlice(first) && !areSame(first.index, second.index)) diag.help(SPLIT);
    return;
  }
  if (first && second && areSame(first.index, second.index)) return;
  const call = second && enclosingExprs(second).find((outer) => outer.kind === 'Call');
  const isSwap = call?.kind === 'Call' && cx.tcx.isDiagnosticItem(pathDef(call.callee), 'mem_swap');
  const parts =
    first && second ? [second.base, second.index, first.index].map((part) => snippet(cx, part.span)) : [undefined];
  if (!isSwap || parts.includes(undefined)) diag.help(SPLIT);
  else {
    const message = 'use `.swap()` to swap elements at the specified indices instead';
    diag.suggest(call.span, message, `${parts[0]}.swap(${parts[1]}, ${parts[2]})`, 'MachineApplicable');
  }
}

/** The first call from the block on that takes the temporary as an argument. */
function callTaking(
  cx: BorrowCheck,
  start: number,
  temporary: number,
): { block: number; call: TerminatorOf<'Call'> } | undefined {
  const reached = new Set([start]);
  for (const block of reached) {
    const call = cx.body.blocks[block].terminator;
    const takes =
      call.kind === 'Call' &&
      call.args.some(({ operand }) => operand.kind !== 'Constant' && asLocal(operand.place) === temporary);
    if (takes) return { block, call };
    for (const next of successors(call)) reached.add(next);
  }
  return undefined;
}

/** For `a.f(a.g())`: the second borrow is made for a call among the arguments of the one that uses the first. */
export function suggestLocalForArgument(
  cx: BorrowCheck,
  diag: Diag,
  location: Location,
  first: Borrow,
  later: LaterUse,
): void {
  if (later.use !== 'Call' && later.use !== 'Other') return;
  const outer = first.activation ?? {
    block: callTaking(cx, first.location.block, first.assignedPlace.local)?.block ?? -1,
  };
  const outerCall = cx.body.blocks.at(outer.block)?.terminator;
  const statement = cx.body.blocks[location.block].statements.at(location.index);
  const temporary = statement?.kind === 'Assign' ? asLocal(statement.place) : undefined;
  if (temporary === undefined || (!first.activation && later.use === 'Call')) return;
  const inner = callTaking(cx, location.block, temporary);
  const outerSpan = first.activation ? outerCall?.span : later.span;
  if (!inner || !outerSpan?.contains(inner.call.span) || outerSpan.equals(inner.call.span)) return;
  const isArgument = later.use === 'Call';
  diag.help(`try adding a local storing this${isArgument ? ' argument' : ''}...`, inner.call.span);
  diag.help(`...and then using that local ${isArgument ? 'as the argument to this call' : 'here'}`, outerSpan);
}
