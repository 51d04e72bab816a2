// E0597, E0626, E0712, E0713 and E0716: a place ends while it is still borrowed.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { quoted } from '../../../diagnostics/wording.ts';
import { hasDestructor } from '../../../layout/needs-drop.ts';
import type { Location } from '../../../mir/body.ts';
import type { Place } from '../../../mir/nodes.ts';
import { isPrefixOf, localPlace } from '../../../mir/places.ts';
import type { Span } from '../../../span/span.ts';
import { isDiagnosticAdt } from '../../../types/classify.ts';
import type { Ty } from '../../../types/ty.ts';
import type { BorrowCheck } from '../../context.ts';
import { type Borrow, isThreadLocalRef } from '../../loans/borrow-set.ts';
import { describePlace, showTy, userName } from '../describe.ts';
import { ownClosure } from '../source.ts';
import { isInCoroutine, spansOfBorrow, type UseSpans } from '../use-spans.ts';
import { escapingBorrow, returnsLocalData } from './escaping.ts';
import { addExplanation } from './explanation.ts';
import { type BorrowExplanation, explainBorrow } from './later-use.ts';
import { noteOvercapture } from './overcapture.ts';
import { annotateSignature } from './signature.ts';
import { LET_BINDING, suggestLetBinding } from './temporaries.ts';

export interface Dangling {
  readonly borrow: Borrow;
  readonly spans: UseSpans;
  readonly explanation: BorrowExplanation;
  readonly dropSpan: Span;
  /** Undefined where the body as a whole ends. */
  readonly ended: Place | undefined;
}

export function reportDroppedWhileBorrowed(
  cx: BorrowCheck,
  borrow: Borrow,
  location: Location,
  dropSpan: Span,
  ended: Place | undefined,
): void {
  const { borrowedPlace } = borrow;
  const spans = spansOfBorrow(cx, borrow);
  const root = localPlace(borrowedPlace.local);
  if (cx.errors.hasFailed(root, spans.path)) return;
  cx.errors.markFailed(root, spans.path);
  if (isThreadLocalRef(cx.body.locals[root.local])) {
    cx.errors.add(threadLocalOutlivesFn(cx, spans.path, dropSpan));
    return;
  }
  const dangling = { borrow, spans, explanation: explainBorrow(cx, borrow, location), dropSpan, ended };
  const owner = outermostDestructor(cx, borrowedPlace);
  if (owner && ended && !isPrefixOf(borrowedPlace, ended)) {
    cx.errors.add(destructorNeedsAccess(cx, dangling, ended, owner));
    return;
  }
  const name = describePlace(cx, borrowedPlace);
  const diag =
    escapingBorrow(cx, dangling, name) ??
    returnsLocalData(cx, dangling, name) ??
    (name === undefined ? temporaryDropped(cx, dangling) : doesNotLiveLongEnough(cx, dangling, name));
  noteOvercapture(cx, diag, borrow);
  cx.errors.add(diag);
}

function threadLocalOutlivesFn(cx: BorrowCheck, span: Span, dropSpan: Span): Diag {
  return cx.tcx.dcx
    .error(span, 'thread-local variable borrowed past end of function')
    .code('E0712')
    .label(span, 'thread-local variables cannot be borrowed beyond the end of the function')
    .label(dropSpan, 'end of enclosing function is here');
}

function outermostDestructor(cx: BorrowCheck, place: Place): Ty | undefined {
  const at = place.projection.findIndex(
    ({ kind }, index) => (kind === 'Field' || kind === 'Downcast') && hasDestructor(cx.tcx, cx.ty(place, index)),
  );
  return at < 0 ? undefined : cx.ty(place, at);
}

function destructorNeedsAccess(
  cx: BorrowCheck,
  { borrow, spans, explanation, dropSpan }: Dangling,
  ended: Place,
  owner: Ty,
): Diag {
  const name = describePlace(cx, ended);
  const dropped = name === undefined ? 'temporary value' : quoted(name);
  const borrowed = describePlace(cx, borrow.borrowedPlace);
  const reason = `type \`${showTy(cx, owner)}\` implements the \`Drop\` trait`;
  const diag = cx.tcx.dcx.error(spans.cause, 'borrow may still be in use when destructor runs').code('E0713');
  if (borrowed === undefined) diag.label(dropSpan, `here is drop of ${dropped}; whose ${reason}`);
  else
    diag.label(dropSpan, `here, drop of ${dropped} needs exclusive access to \`${borrowed}\`, because the ${reason}`);
  if (explanation.kind === 'Used' || explanation.kind === 'Dropped') diag.note(LET_BINDING);
  addExplanation(cx, diag, borrow, explanation, { ended });
  return diag;
}

function labelCapturing(diag: Diag, spans: UseSpans): void {
  if (spans.closure) diag.label(spans.head, `value captured here${isInCoroutine(spans) ? ' by coroutine' : ''}`);
}

function doesNotLiveLongEnough(
  cx: BorrowCheck,
  { borrow, spans, explanation, dropSpan, ended }: Dangling,
  name: string,
): Diag {
  const span = spans.path;
  const diag = cx.tcx.dcx.error(span, `\`${name}\` does not live long enough`).code('E0597');
  const lifetime = annotateSignature(cx, diag, borrow);
  if (lifetime !== undefined) {
    const body = ownClosure(cx) ? 'enclosing closure' : `function \`${cx.def.name}\``;
    diag
      .label(span, `\`${name}\` would have to be valid for \`${lifetime}\`...`)
      .label(dropSpan, `...but \`${name}\` will be dropped here, when the ${body} returns`)
      .note(
        "functions cannot return a borrow to data owned within the function's scope, functions can only return borrows to data passed as arguments",
      )
      .note(
        'to learn more, visit <https://doc.rust-lang.org/book/ch04-02-references-and-borrowing.html#dangling-references>',
      );
    if (explanation.kind !== 'Outlives') addExplanation(cx, diag, borrow, explanation, { ended });
    return diag;
  }
  diag
    .label(span, 'borrowed value does not live long enough')
    .label(dropSpan, `\`${name}\` dropped here while still borrowed`);
  labelCapturing(diag, spans);
  addExplanation(cx, diag, borrow, explanation, { borrowSpan: span, ended });
  if (explanation.kind === 'Used' && !explanation.isInLaterIteration) noteReusedBuffer(cx, diag, name);
  return diag;
}

function noteReusedBuffer(cx: BorrowCheck, diag: Diag, name: string): void {
  const buffer = cx.body.locals.find(
    (decl) =>
      userName(cx, decl) !== undefined &&
      decl.ty.kind === 'Adt' &&
      isDiagnosticAdt(cx.tcx, decl.ty, 'Vec') &&
      decl.ty.args[0].kind === 'Ref',
  );
  if (!buffer) return;
  diag
    .label(buffer.span, `variable \`${buffer.name}\` declared here`)
    .note(
      `\`${buffer.name}\` is a collection that stores borrowed references, but \`${name}\` does not live long enough to be stored in it`,
    )
    .help('buffer reuse with borrowed references requires unsafe code or restructuring');
}

function temporaryDropped(cx: BorrowCheck, { borrow, spans, explanation, dropSpan, ended }: Dangling): Diag {
  const { span } = cx.body.locals[borrow.borrowedPlace.local];
  const diag = cx.tcx.dcx
    .error(span, 'temporary value dropped while borrowed')
    .code('E0716')
    .label(span, 'creates a temporary value which is freed while still in use')
    .label(dropSpan, 'temporary value is freed at the end of this statement');
  if (explanation.kind === 'Used' || explanation.kind === 'Dropped') suggestLetBinding(cx, diag, span, borrow);
  addExplanation(cx, diag, borrow, explanation, { ended });
  labelCapturing(diag, spans);
  return diag;
}

export function reportBorrowAcrossYield(cx: BorrowCheck, borrow: Borrow, yieldSpan: Span): void {
  const head = cx.tcx.defSpan(cx.def);
  const diag = cx.tcx.dcx
    .error(spansOfBorrow(cx, borrow).cause, 'borrow may still be in use when coroutine yields')
    .code('E0626')
    .label(head, 'within this coroutine')
    .label(yieldSpan, 'possible yield occurs here')
    .suggest(
      head.shrinkToLo(),
      'add `static` to mark this coroutine as unmovable',
      'static ',
      'MaybeIncorrect',
      'verbose',
    );
  cx.errors.add(diag);
}
