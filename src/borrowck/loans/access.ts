// An access to a place must be permitted by its mutability, and must not invalidate a borrow that is in scope.

import { type Location, locationsEqual } from '../../mir/body.ts';
import { dominates } from '../../mir/cfg.ts';
import type { BorrowKind, Local, Place } from '../../mir/nodes.ts';
import {
  DEREF,
  isFakeBorrow,
  isIndirect,
  isMutableBorrow,
  localPlace,
  placesEqual,
  project,
} from '../../mir/places.ts';
import type { Span } from '../../span/span.ts';
import type { BorrowCheck, FlowState } from '../context.ts';
import { reportConflictingBorrow } from '../errors/loans/conflicting.ts';
import { reportBorrowAcrossYield, reportDroppedWhileBorrowed } from '../errors/loans/dropped.ts';
import {
  reportAssignToBorrowed,
  reportMoveWhileBorrowed,
  reportUseWhileBorrowed,
} from '../errors/loans/invalidated.ts';
import { lintShorterTemporary } from '../errors/loans/temporaries.ts';
import { checkMutation, noteMutation } from '../mutability/permissions.ts';
import { type Borrow, isReservation, isThreadLocalRef } from './borrow-set.ts';
import { type AccessDepth, conflictsWithBorrow } from './conflicts.ts';
import { borrowsInScopeOf } from './in-scope.ts';

/** `Replace` is the drop before an assignment, and `End` any other drop or the end of storage. */
export type AccessKind = 'Copy' | 'Move' | 'Assign' | 'Replace' | 'End' | BorrowKind;

export interface Access {
  readonly kind: AccessKind;
  readonly place: Place;
  readonly depth: AccessDepth;
  readonly span: Span;
  readonly location: Location;
  /** The two-phase borrow that takes effect by this access. */
  readonly activated: Borrow | undefined;
}

export function checkAccess(cx: BorrowCheck, flow: FlowState, access: Access): void {
  const { kind, place, span, activated } = access;
  const { failedReservations } = cx.errors;
  if (activated && failedReservations.some((other) => placesEqual(other, place))) return;
  if (cx.errors.hasFailed(place, span)) {
    if (kind === 'Assign') noteMutation(cx, flow, place, 'No');
    return;
  }
  const isPermitted = activated !== undefined || checkMutation(cx, flow, access);
  const borrow = findInvalidatedBorrow(cx, flow, access);
  if (borrow) reportInvalidation(cx, access, borrow);
  if (borrow && kind === 'TwoPhase' && !activated) failedReservations.push(place);
  if (borrow || !isPermitted) cx.errors.markFailed(place, span);
}

function findInvalidatedBorrow(cx: BorrowCheck, flow: FlowState, access: Access): Borrow | undefined {
  for (const borrow of borrowsInScopeOf(cx.borrowSet, flow.borrows, access.place.local)) {
    if (invalidates(cx, access, borrow) && conflictsWithBorrow(cx.tcx, cx.body, borrow, access.place, access.depth)) {
      return borrow;
    }
  }
  return undefined;
}

/** Supposing that the two places overlap. */
function invalidates(cx: BorrowCheck, { kind, location, activated }: Access, borrow: Borrow): boolean {
  switch (kind) {
    case 'FakeShallow':
    case 'FakeDeep':
      return false;
    case 'Copy':
    case 'Shared':
      return isMutableBorrow(borrow.kind) && isActive(cx, borrow, location);
    case 'TwoPhase':
      return activated ? activated !== borrow : isMutableBorrow(borrow.kind);
    // Moving what a guard matches on is left to the check of initialization.
    case 'Move':
      return borrow.kind !== 'FakeShallow';
    default:
      return true;
  }
}

function isActive({ body }: BorrowCheck, borrow: Borrow, location: Location): boolean {
  if (!isReservation(body, borrow)) return true;
  if (!borrow.activation) return false;
  if (dominates(body, borrow.activation, location)) return true;
  return locationsEqual(borrow.location, location) || !dominates(body, borrow.location, location);
}

function reportInvalidation(cx: BorrowCheck, access: Access, borrow: Borrow): void {
  const { kind } = access;
  if (kind === 'Copy') reportUseWhileBorrowed(cx, access, borrow);
  else if (kind === 'Move') reportMoveWhileBorrowed(cx, access, borrow);
  else if (kind === 'Assign' || kind === 'Replace') reportAssignToBorrowed(cx, access, borrow);
  else if (kind === 'End') reportDroppedWhileBorrowed(cx, borrow, access.location, access.span, access.place);
  else reportConflictingBorrow(cx, access, kind, borrow);
}

/** The 2024 edition would end the temporary here. */
export function checkDropHint(cx: BorrowCheck, flow: FlowState, local: Local, location: Location): void {
  const borrow = borrowsInScopeOf(cx.borrowSet, flow.borrows, local).find(
    (other) => !isFakeBorrow(other.kind) && conflictsWithBorrow(cx.tcx, cx.body, other, localPlace(local), 'Drop'),
  );
  if (borrow) lintShorterTemporary(cx, borrow, location);
}

/** When a body is left its locals end, and as far as it can tell so do the thread's. */
export function checkExit(cx: BorrowCheck, flow: FlowState, location: Location, span: Span): void {
  for (const index of flow.borrows.toArray()) {
    const borrow = cx.borrowSet.borrows[index];
    const root = localPlace(borrow.borrowedPlace.local);
    const ends = isThreadLocalRef(cx.body.locals[root.local])
      ? conflictsWithBorrow(cx.tcx, cx.body, borrow, project(root, DEREF), 'Drop')
      : cx.borrowSet.localsDieAtExit && conflictsWithBorrow(cx.tcx, cx.body, borrow, root, 'Shallow');
    if (ends) reportDroppedWhileBorrowed(cx, borrow, location, cx.tcx.sourceMap.endPoint(span), undefined);
  }
}

/** A coroutine that may be moved while it waits must not point into itself. */
export function checkMovableYield(cx: BorrowCheck, flow: FlowState, yieldSpan: Span): void {
  for (const index of flow.borrows.toArray()) {
    const borrow = cx.borrowSet.borrows[index];
    if (!isIndirect(borrow.borrowedPlace) && !isFakeBorrow(borrow.kind)) reportBorrowAcrossYield(cx, borrow, yieldSpan);
  }
}
