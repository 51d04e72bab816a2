// What may be assigned or borrowed mutably, and which `mut` permits it.

import { BitSet } from '../../mir/dataflow/bit-set.ts';
import type { Init } from '../../mir/dataflow/move-paths.ts';
import type { Local, Place } from '../../mir/nodes.ts';
import { placePrefix } from '../../mir/places.ts';
import type { BorrowCheck, FlowState } from '../context.ts';
import { reportImmutable } from '../errors/mutability/immutable.ts';
import { reportReassignment } from '../errors/mutability/reassignment.ts';
import type { Access } from '../loans/access.ts';

/** `Yes` where being unique is enough, as it is for a `&mut` that is written through. */
type MayLackMut = 'Yes' | 'No';

/** Marks the `mut` that the change needs. If it is not permitted, gives the part of the place that forbids it. */
export function noteMutation(cx: BorrowCheck, flow: FlowState, place: Place, initially: MayLackMut): Place | undefined {
  let mayLackMut = initially;
  let usedUpvar: number | undefined;
  let isThroughUpvar = false;
  for (let length = place.projection.length; length > 0; length--) {
    const upvar = cx.upvarField(place, length);
    if (place.projection[length - 1].kind !== 'Deref') {
      if (upvar === undefined) continue;
      if (mayLackMut === 'No' && !cx.upvars[upvar].mutable) return placePrefix(place, length);
      if (mayLackMut === 'No') usedUpvar = upvar;
      isThroughUpvar = true;
      continue;
    }
    const pointer = cx.ty(place, length - 1);
    if ((pointer.kind === 'Ref' || pointer.kind === 'RawPtr') && !pointer.mutable) return placePrefix(place, length);
    if (pointer.kind === 'RawPtr') return undefined;
    // The reference by which a closure holds a variable is no reference as far as the user can tell.
    if (pointer.kind === 'Ref' && upvar === undefined) mayLackMut = 'Yes';
  }
  if (mayLackMut === 'No' && !cx.body.locals[place.local].mutable) return placePrefix(place, 0);
  if (usedUpvar !== undefined) cx.usedMutUpvars.add(usedUpvar);
  const needsMut = mayLackMut === 'No' && !isThroughUpvar && !cx.usedMut.has(place.local);
  if (needsMut && earlierInit(cx, flow, place.local)) cx.usedMut.add(place.local);
  return undefined;
}

/** With more assignments to a local than this, as from the arms of a long `match`, they are looked for all at once. */
const FEW_INITS = 32;
const INIT_SETS = new WeakMap<readonly Init[], BitSet>();

function earlierInit({ moveData }: BorrowCheck, flow: FlowState, local: Local): Init | undefined {
  const { inits } = moveData.paths[local];
  if (inits.length <= FEW_INITS) return inits.find(({ index }) => flow.everInits.has(index));
  const own = INIT_SETS.get(inits) ?? BitSet.empty(moveData.inits.length);
  if (!INIT_SETS.has(inits)) for (const { index } of inits) own.add(index);
  INIT_SETS.set(inits, own);
  const earlier = own.clone();
  earlier.intersect(flow.everInits);
  return earlier.isEmpty ? undefined : moveData.inits[earlier.toArray()[0]];
}

/** False if an error was reported. */
export function checkMutation(cx: BorrowCheck, flow: FlowState, access: Access): boolean {
  const { kind, place } = access;
  if (kind !== 'Assign' && kind !== 'Mut' && kind !== 'TwoPhase' && kind !== 'ClosureCapture') return true;
  const culprit = noteMutation(cx, flow, place, kind === 'ClosureCapture' ? 'Yes' : 'No');
  // The first assignment is no change, and a part of what was never initialized has an error of its own.
  const init = culprit && earlierInit(cx, flow, place.local);
  if (!culprit || !init) return true;
  if (kind === 'Assign' && place.projection.length === 0) reportReassignment(cx, access, init);
  else reportImmutable(cx, access, culprit);
  return false;
}
