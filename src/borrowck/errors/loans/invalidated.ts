// E0503, E0505, E0506 and E0510: a borrowed place is read, moved or assigned.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Place } from '../../../mir/nodes.ts';
import { isFakeBorrow, placesEqual } from '../../../mir/places.ts';
import type { Span } from '../../../span/span.ts';
import type { BorrowCheck } from '../../context.ts';
import type { Access } from '../../loans/access.ts';
import type { Borrow } from '../../loans/borrow-set.ts';
import { noteDerefCoercion } from '../deref-coercion.ts';
import { describeAnyPlace } from '../describe.ts';
import { suggestCloning } from '../moves/clone.ts';
import { exprAt } from '../source.ts';
import { findSelfCall, labelCapture, labelPathInClosure, moveSpans, spansOfBorrow } from '../use-spans.ts';
import { noteClonedReference } from './cloned-reference.ts';
import { addExplanation } from './explanation.ts';
import { explainBorrow } from './later-use.ts';
import { noteOvercapture } from './overcapture.ts';

export function reportUseWhileBorrowed(cx: BorrowCheck, { place, location }: Access, borrow: Borrow): void {
  const spans = spansOfBorrow(cx, borrow);
  const span = moveSpans(cx, place, location).cause;
  const borrowed = describeAnyPlace(cx, borrow.borrowedPlace);
  const diag = cx.tcx.dcx
    .error(span, `cannot use ${describeAnyPlace(cx, place)} because it was mutably borrowed`)
    .code('E0503')
    .label(spans.head, `${borrowed} is borrowed here`)
    .label(span, `use of borrowed ${borrowed}`);
  noteOvercapture(cx, diag, borrow);
  labelCapture(diag, spans, borrow.kind, `borrow occurs due to use of ${borrowed}`);
  addExplanation(cx, diag, borrow, explainBorrow(cx, borrow, location));
  cx.errors.add(diag);
}

export function reportMoveWhileBorrowed(cx: BorrowCheck, { place, location }: Access, borrow: Borrow): void {
  const spans = spansOfBorrow(cx, borrow);
  const move = moveSpans(cx, place, location);
  const name = describeAnyPlace(cx, place);
  const diag = cx.tcx.dcx
    .error(move.head, `cannot move out of ${name} because it is borrowed`)
    .code('E0505')
    .label(spans.head, `borrow of ${describeAnyPlace(cx, borrow.borrowedPlace)} occurs here`)
    .label(move.head, `move out of ${name} occurs here`);
  noteOvercapture(cx, diag, borrow);
  labelPathInClosure(diag, spans, 'borrow occurs due to use');
  labelCapture(diag, move, 'Move', 'move occurs due to use');
  addExplanation(cx, diag, borrow, explainBorrow(cx, borrow, location), { borrowSpan: spans.head });
  noteClonedReference(cx, diag, place);
  const expr = exprAt(cx, spans.head);
  const adjustment = expr && cx.results.adjustments.get(expr)?.[0];
  const isAutoref = adjustment?.kind === 'Borrow' && adjustment.target.kind === 'Ref' && !adjustment.target.mutable;
  const borrowed = expr?.kind === 'AddrOf' ? expr.expr : isAutoref && expr;
  if (borrowed) suggestCloning(cx, diag, place, borrowed, move, cx.results.nodeType(borrowed));
  cx.errors.add(diag);
}

/** E0510, if the borrow is the fake one of a guard or an index. */
export function cannotChangeInSection(
  cx: BorrowCheck,
  span: Span,
  action: string,
  place: Place,
  borrow: Borrow,
): Diag | undefined {
  if (!isFakeBorrow(borrow.kind)) return undefined;
  const read = cx.body.blocks
    .flatMap(({ statements }) => statements)
    .findLast((statement) => statement.kind === 'FakeRead' && placesEqual(statement.place, borrow.assignedPlace));
  if (read?.kind !== 'FakeRead' || (read.cause !== 'ForMatchGuard' && read.cause !== 'ForIndex')) return undefined;
  const section = read.cause === 'ForIndex' ? 'indexing expression' : 'match guard';
  return cx.tcx.dcx
    .error(span, `cannot ${action} ${describeAnyPlace(cx, place)} in ${section}`)
    .code('E0510')
    .label(span, `cannot ${action}`)
    .label(spansOfBorrow(cx, borrow).head, `value is immutable in ${section}`);
}

export function reportAssignToBorrowed(cx: BorrowCheck, { place, span, location }: Access, borrow: Borrow): void {
  const inSection = cannotChangeInSection(cx, span, 'assign', place, borrow);
  if (inSection) {
    cx.errors.add(inSection);
    return;
  }
  const spans = spansOfBorrow(cx, borrow);
  const name = describeAnyPlace(cx, place);
  const diag = cx.tcx.dcx
    .error(span, `cannot assign to ${name} because it is borrowed`)
    .code('E0506')
    .label(spans.head, `${name} is borrowed here`)
    .label(span, `${name} is assigned to here but it was already borrowed`);
  noteOvercapture(cx, diag, borrow);
  labelCapture(diag, spans, borrow.kind, 'borrow occurs due to use');
  addExplanation(cx, diag, borrow, explainBorrow(cx, borrow, location));
  noteDerefCoercion(cx, diag, findSelfCall(cx, borrow.location.block, borrow.assignedPlace.local), 'borrow');
  cx.errors.add(diag);
}
