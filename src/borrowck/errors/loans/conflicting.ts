// E0499, E0500, E0501, E0502 and E0524: a place is borrowed again in a way that the first borrow excludes.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { BorrowKind, Place } from '../../../mir/nodes.ts';
import { elemsEqual, isFakeBorrow, isMutableBorrow, placePrefix } from '../../../mir/places.ts';
import type { Span } from '../../../span/span.ts';
import { isUnion } from '../../../types/classify.ts';
import type { BorrowCheck } from '../../context.ts';
import type { Access } from '../../loans/access.ts';
import type { Borrow } from '../../loans/borrow-set.ts';
import { describeAnyPlace, showTy } from '../describe.ts';
import { suggestWhileLet } from '../for-loops.ts';
import { borrowSpans, isInCoroutine, labelCapture, spansOfBorrow } from '../use-spans.ts';
import { noteClonedReference } from './cloned-reference.ts';
import { suggestClosureArgument, suggestPassingSelf } from './closure-argument.ts';
import { addExplanation } from './explanation.ts';
import { cannotChangeInSection } from './invalidated.ts';
import { explainBorrow } from './later-use.ts';
import { noteOvercapture } from './overcapture.ts';
import { suggestLocalForArgument, suggestSliceMethod } from './restructure.ts';

/** Two fields of a union, through which the borrows overlap. */
interface UnionFields {
  readonly union: Place;
  readonly first: string;
  readonly second: string;
}

interface Conflict {
  readonly name: string;
  readonly firstSpan: Span;
  readonly span: Span;
  readonly via: UnionFields | undefined;
  /** "closure" or "coroutine". */
  readonly container: string;
}

function unionFields(cx: BorrowCheck, first: Place, second: Place): UnionFields | undefined {
  const at = first.projection.findIndex(
    (elem, index) => index < second.projection.length && !elemsEqual(elem, second.projection[index]),
  );
  if (at < 0 || !isUnion(cx.ty(first, at))) return undefined;
  return { union: placePrefix(first, at), first: describeAnyPlace(cx, first), second: describeAnyPlace(cx, second) };
}

const through = (field: string | undefined): string => (field === undefined ? '' : ` (via ${field})`);

function borrowedBothWays(cx: BorrowCheck, { name, firstSpan, span, via }: Conflict, isMutable: boolean): Diag {
  const [second, first] = isMutable ? ['mutable', 'immutable'] : ['immutable', 'mutable'];
  const overlap = via ? ` of ${via.second} -- which overlaps with ${via.first} --` : '';
  return cx.tcx.dcx
    .error(
      span,
      `cannot borrow ${name}${through(via?.second)} as ${second} because it is also borrowed as ${first}${through(via?.first)}`,
    )
    .code('E0502')
    .label(span, `${second} borrow${overlap} occurs here`)
    .label(firstSpan, `${first} borrow occurs here${through(via?.first)}`);
}

function borrowedMutablyTwice(cx: BorrowCheck, { name, firstSpan, span, via }: Conflict): Diag {
  const subject = name + through(via?.second);
  const diag = cx.tcx.dcx.error(span, `cannot borrow ${subject} as mutable more than once at a time`).code('E0499');
  if (firstSpan.equals(span)) {
    return diag.label(
      span,
      `${subject} was mutably borrowed here in the previous iteration of the loop${via?.second ?? ''}`,
    );
  }
  return diag
    .label(firstSpan, `first mutable borrow occurs here${through(via?.first)}`)
    .label(span, `second mutable borrow occurs here${through(via?.second)}`);
}

function capturedTwice(cx: BorrowCheck, { name, firstSpan, span }: Conflict): Diag {
  const diag = cx.tcx.dcx.error(span, `two closures require unique access to ${name} at the same time`).code('E0524');
  if (firstSpan.equals(span)) return diag.label(span, 'closures are constructed here in different iterations of loop');
  return diag.label(firstSpan, 'first closure is constructed here').label(span, 'second closure is constructed here');
}

function capturedWhileBorrowed(cx: BorrowCheck, { name, firstSpan, span, container }: Conflict): Diag {
  return cx.tcx.dcx
    .error(span, `closure requires unique access to ${name} but it is already borrowed`)
    .code('E0500')
    .label(span, `${container} construction occurs here`)
    .label(firstSpan, 'borrow occurs here');
}

function borrowedWhileCaptured(cx: BorrowCheck, conflict: Conflict, isMutable: boolean, isExplained: boolean): Diag {
  const { name, firstSpan, span, container } = conflict;
  return cx.tcx.dcx
    .error(
      span,
      `cannot borrow ${name} as ${isMutable ? 'mutable' : 'immutable'} because previous closure requires unique access`,
    )
    .code('E0501')
    .label(span, `${isExplained ? 'second ' : ''}borrow occurs here`)
    .label(firstSpan, `${container} construction occurs here`);
}

export function reportConflictingBorrow(cx: BorrowCheck, access: Access, kind: BorrowKind, first: Borrow): void {
  const { place, location } = access;
  const firstSpans = spansOfBorrow(cx, first);
  const spans = borrowSpans(cx, access.span, location);
  const via = unionFields(cx, first.borrowedPlace, place);
  const name = describeAnyPlace(cx, via?.union ?? place);
  const inSection = cannotChangeInSection(cx, spans.head, 'mutably borrow', via?.union ?? place, first);
  if (inSection) {
    labelCapture(inSection, spans, 'ClosureCapture', `borrow occurs due to use of ${name}`);
    cx.errors.add(inSection);
    return;
  }
  const container = isInCoroutine(firstSpans) || isInCoroutine(spans) ? 'coroutine' : 'closure';
  const conflict = { name, firstSpan: firstSpans.head, span: spans.head, via, container };
  const explanation = explainBorrow(cx, first, location);
  const isMutable = isMutableBorrow(kind);
  let adjective = 'first ';
  let diag: Diag;
  if (kind === 'ClosureCapture' && !isFakeBorrow(first.kind)) {
    diag = first.kind === kind ? capturedTwice(cx, conflict) : capturedWhileBorrowed(cx, conflict);
  } else if (first.kind === 'ClosureCapture') {
    diag = borrowedWhileCaptured(cx, conflict, isMutable, explanation.kind !== 'Unexplained');
  } else {
    const areBothMutable = isMutable && isMutableBorrow(first.kind);
    diag = areBothMutable ? borrowedMutablyTwice(cx, conflict) : borrowedBothWays(cx, conflict, isMutable);
    if (!areBothMutable) adjective = isMutable ? 'immutable ' : 'mutable ';
    suggestSliceMethod(cx, diag, place, first.borrowedPlace, spans.head, firstSpans.head);
    if (isMutable && !areBothMutable) suggestPassingSelf(cx, diag, firstSpans);
    if (isMutable) suggestClosureArgument(cx, diag, first.borrowedPlace, firstSpans);
    if (areBothMutable) suggestWhileLet(cx, diag, spans.head, firstSpans.head);
  }
  noteOvercapture(cx, diag, first);

  if (firstSpans.head.equals(spans.head) && firstSpans.path.equals(spans.path)) {
    labelCapture(diag, spans, 'Move', `borrows occur due to use of ${name}`);
  } else {
    labelCapture(
      diag,
      firstSpans,
      first.kind,
      `first borrow occurs due to use of ${describeAnyPlace(cx, first.borrowedPlace)}`,
    );
    labelCapture(diag, spans, kind, `second borrow occurs due to use of ${name}`);
  }
  if (via)
    diag.note(
      `${via.second} is a field of the union \`${showTy(cx, cx.ty(via.union))}\`, so it overlaps the field ${via.first}`,
    );
  addExplanation(cx, diag, first, explanation, { adjective, conflict: [firstSpans.head, spans.head] });
  if (explanation.kind === 'Used' && !explanation.isInLaterIteration)
    suggestLocalForArgument(cx, diag, location, first, explanation);
  noteClonedReference(cx, diag, place);
  cx.errors.add(diag);
}
