// E0382: the use of a value that has been moved.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { plural } from '../../../diagnostics/wording.ts';
import { locationsEqual } from '../../../mir/body.ts';
import type { MovePath } from '../../../mir/dataflow/move-paths.ts';
import type { Place } from '../../../mir/nodes.ts';
import { asLocal } from '../../../mir/places.ts';
import type { Span } from '../../../span/span.ts';
import type { BorrowCheck } from '../../context.ts';
import type { PlaceUse, UseAction } from '../../moves/uses.ts';
import { noteDerefCoercion } from '../deref-coercion.ts';
import { describeAnyPlace, describePlace, isBox } from '../describe.ts';
import { labelPathInClosure, moveOrBorrowSpans, moveSpans, type UseSpans } from '../use-spans.ts';
import { isVerbatimPrefix } from '../verbatim.ts';
import { suggestAvoidingMove, suggestReborrow } from './avoid-move.ts';
import { suggestCopyBounds } from './bounds.ts';
import { noteConsumingClosure } from './closures.ts';
import { explainMove, notCopy } from './explain-move.ts';
import { findMoveSites, type MoveSites } from './move-sites.ts';
import { reportUninitialized } from './uninitialized.ts';

const ACTIONS: Record<UseAction, { noun: string; verb: string }> = {
  Use: { noun: 'use', verb: 'used' },
  Borrow: { noun: 'borrow', verb: 'borrowed' },
  MatchOn: { noun: 'use', verb: 'matched on' },
  Assignment: { noun: 'assign', verb: 'assigned' },
  PartialAssignment: { noun: 'assign to part', verb: 'partially assigned' },
};

const MOST_REINITIALIZATIONS_SHOWN = 3;

function labelUseInClosure(diag: Diag, spans: UseSpans, action: UseAction): void {
  labelPathInClosure(diag, spans, `${ACTIONS[action].noun} occurs due to use`);
}

/** `named` is the place that the message speaks of, and `missing` the path that may be uninitialized. */
export function reportUseOfMoved(cx: BorrowCheck, use: PlaceUse, named: Place, missing: MovePath): void {
  const spans = moveOrBorrowSpans(cx, named, use.span, use.location);
  const found = findMoveSites(cx, use.location, missing);
  if (found.sites.length === 0) {
    if (cx.errors.uninitializedLocals.has(use.place.local)) return;
    cx.errors.uninitializedLocals.add(use.place.local);
    const diag = reportUninitialized(cx, { ...use, span: spans.head }, named, missing);
    labelUseInClosure(diag, spans, use.action);
    cx.errors.add(diag);
    return;
  }
  // Of the uses after the same moves, the last one that is not more general than the one before it is reported.
  const key = found.sites.map(({ move }) => move.index).join();
  const reported = cx.errors.usesAfterMove.get(key);
  if (reported && isVerbatimPrefix(use.place, reported.place)) return;
  cx.errors.usesAfterMove.set(key, { place: use.place, diag: useAfterMove(cx, use, spans, named, missing, found) });
}

function isPartOf(cx: BorrowCheck, moved: Place, used: Place): boolean {
  const isWholeBox = moved.projection.length === 1 && isBox(cx, cx.ty(moved, 0));
  return !isWholeBox && moved.projection.length > used.projection.length && isVerbatimPrefix(used, moved);
}

function useAfterMove(
  cx: BorrowCheck,
  use: PlaceUse,
  spans: UseSpans,
  named: Place,
  missing: MovePath,
  { sites, reinitializations }: MoveSites,
): Diag {
  const span = spans.head;
  const { noun, verb } = ACTIONS[use.action];
  const isPartial = sites.some(({ move }) => isPartOf(cx, move.path.place, use.place));
  const name = describePlace(cx, named, { hidesVariants: true });
  const title = `${noun} of ${isPartial ? 'partially ' : ''}moved value${name === undefined ? '' : `: \`${name}\``}`;
  const diag = cx.tcx.dcx.error(span, title).code('E0382');
  noteReinitializations(
    diag,
    reinitializations.map((location) => moveSpans(cx, missing.place, location).head),
  );
  const isConsumingClosure = noteConsumingClosure(cx, diag, use);

  let isLoopMove = false;
  let hasBetterThanReborrow = false;
  const explained = new Set<string>();
  for (const { move, isAcrossBackEdge } of sites) {
    const moved = move.path.place;
    const moveUse = moveSpans(cx, moved, move.location);
    const isSameMove = locationsEqual(move.location, use.location);
    isLoopMove ||= isSameMove;
    if (explained.has(moveUse.head.key)) continue;
    explained.add(moveUse.head.key);
    const advice = suggestAvoidingMove(cx, diag, missing.place, moved, moveUse, isConsumingClosure);
    hasBetterThanReborrow ||= advice !== undefined;
    explainMove(cx, diag, span, moved, moveUse, {
      isPartial,
      isInLoop: isSameMove || isAcrossBackEdge,
      offersReborrow: !isLoopMove && advice !== 'Reborrow',
      isReinitialized: reinitializations.length > 0,
    });
  }
  labelUseInClosure(diag, spans, use.action);
  if (!isLoopMove) diag.label(span, `value ${verb} here after ${isPartial ? 'partial ' : ''}move`);

  const moved = sites[0].move.path.place;
  const ty = cx.ty(moved);
  if (isLoopMove && !hasBetterThanReborrow && !spans.closure && ty.kind === 'Ref' && ty.mutable) {
    suggestReborrow(cx, diag, span, named);
  }
  suggestCopyBounds(cx, diag, ty);
  const usedTy = cx.ty(use.place);
  if (usedTy.kind !== 'Closure' || !cx.results.closureKindOrigins.has(usedTy.def))
    noteNotCopy(cx, diag, moved, isPartial);
  noteDerefCoercion(cx, diag, spans.call, noun, true);
  return diag;
}

function noteNotCopy(cx: BorrowCheck, diag: Diag, moved: Place, isPartial: boolean): void {
  const reason = notCopy(cx, describeAnyPlace(cx, moved, { hidesVariants: true }), cx.ty(moved));
  const text = isPartial ? `partial ${reason}` : reason;
  const local = asLocal(moved);
  if (local === undefined) diag.note(text);
  else diag.label(cx.body.locals[local].span, text);
}

function noteReinitializations(diag: Diag, spans: readonly Span[]): void {
  const shown = spans.slice(0, MOST_REINITIALIZATIONS_SHOWN);
  const hidden = spans.length - shown.length;
  const others = hidden > 0 ? ` and ${hidden} other${plural(hidden)}` : '';
  if (spans.length === 1) diag.label(spans[0], 'this reinitialization might get skipped');
  if (spans.length > 1) diag.note(`these ${shown.length} reinitializations${others} might get skipped`, shown);
}
