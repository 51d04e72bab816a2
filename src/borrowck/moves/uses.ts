// What is used must be initialized, and what is moved must be movable.

import { hasDestructor } from '../../layout/needs-drop.ts';
import type { Location } from '../../mir/body.ts';
import { isPredecessorOf } from '../../mir/cfg.ts';
import { whyImmovable } from '../../mir/dataflow/gather-moves.ts';
import { findPathIn, type MovePath } from '../../mir/dataflow/move-paths.ts';
import type { Place } from '../../mir/nodes.ts';
import { placePrefix, projectionTy } from '../../mir/places.ts';
import { Visitor } from '../../mir/visit.ts';
import type { Span } from '../../span/span.ts';
import { isUnion } from '../../types/classify.ts';
import type { BorrowCheck, FlowState } from '../context.ts';
import { reportUseOfMoved } from '../errors/moves/moved.ts';

export type UseAction = 'Use' | 'Borrow' | 'MatchOn' | 'Assignment' | 'PartialAssignment';

export interface PlaceUse {
  readonly action: UseAction;
  readonly place: Place;
  readonly span: Span;
  readonly location: Location;
}

/** The place, or what it lies in. Its parts may be missing. */
export function checkPlaceInitialized(cx: BorrowCheck, { uninits }: FlowState, use: PlaceUse): void {
  const path = cx.moveData.closestPath(use.place);
  if (uninits.has(path.index)) reportUseOfMoved(cx, use, path.place, path);
}

/** The place with all its parts. */
export function checkFullyInitialized(cx: BorrowCheck, flow: FlowState, use: PlaceUse): void {
  checkPlaceInitialized(cx, flow, use);
  const { place } = use;
  const last = place.projection.at(-1);
  if (last?.kind === 'Subslice' && !last.fromEnd) {
    const array = placePrefix(place, place.projection.length - 1);
    const missing = findMissingElement(cx.moveData.exactPath(array), flow, last.from, last.to);
    if (missing) reportUseOfMoved(cx, { ...use, place: array }, array, missing);
    return;
  }
  const path = cx.moveData.exactPath(place);
  const missing = path && findPathIn(path, flow.uninits);
  if (missing) reportUseOfMoved(cx, use, place, missing);
}

function findMissingElement(
  array: MovePath | undefined,
  flow: FlowState,
  from: number,
  to: number,
): MovePath | undefined {
  for (const element of [...(array?.children?.values() ?? [])].reverse()) {
    const elem = element.place.projection.at(-1);
    const isInRange = elem?.kind === 'ConstantIndex' && from <= elem.offset && elem.offset < to;
    const missing = isInRange ? findPathIn(element, flow.uninits) : undefined;
    if (missing) return missing;
  }
  return undefined;
}

/** An assignment needs the pointers on its way, and the value that it sets a field of. */
export function checkAssignable(cx: BorrowCheck, flow: FlowState, place: Place, span: Span, location: Location): void {
  for (let length = place.projection.length - 1; length >= 0; length--) {
    const { kind } = place.projection[length];
    const base = placePrefix(place, length);
    if (kind === 'Deref') {
      checkPlaceInitialized(cx, flow, { action: 'Use', place: base, span, location });
      return;
    }
    if (kind !== 'Field') continue;
    const ty = cx.ty(base);
    if (hasDestructor(cx.tcx, ty)) {
      checkFullyInitialized(cx, flow, { action: 'Assignment', place: base, span, location });
      return;
    }
    if (ty.kind === 'Adt' || ty.kind === 'Tuple') {
      checkParentOfField(cx, flow, { action: 'PartialAssignment', place: base, span, location });
    }
  }
}

/** A value cannot be built field by field. A union that was moved can be set anew through one, though. */
function checkParentOfField(cx: BorrowCheck, { uninits }: FlowState, use: PlaceUse): void {
  const { place, location } = use;
  let outermost: MovePath | undefined;
  for (let length = place.projection.length; length >= 0; length--) {
    const path = cx.moveData.exactPath(placePrefix(place, length));
    if (path && uninits.has(path.index)) outermost = path;
    if (place.projection[length - 1]?.kind === 'Deref') break;
  }
  if (!outermost) return;
  if (isUnion(cx.ty(place)) && outermost.moves.some((move) => isPredecessorOf(cx.body, move.location, location)))
    return;
  reportUseOfMoved(cx, use, outermost.place, outermost);
  cx.usedMut.add(place.local);
}

export function checkAllMovable(cx: BorrowCheck): void {
  const visitor = new Visitor();
  visitor.visitOperand = (operand, location) => {
    if (operand.kind === 'Move') checkMovable(cx, operand.place, location);
  };
  visitor.visitBody(cx.body);
}

export function checkMovable(cx: BorrowCheck, place: Place, location: Location): void {
  let { ty } = cx.body.locals[place.local];
  for (let at = 0; at < place.projection.length; at++) {
    const elem = place.projection[at];
    const reason = whyImmovable(cx.tcx, ty, elem);
    if (reason) {
      cx.illegalMoves.push({ place, location, reason, depth: at });
      return;
    }
    ty = projectionTy(cx.tcx, ty, elem);
  }
}
