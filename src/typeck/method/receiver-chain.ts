// `arbitrary_self_types`: methods are also looked for on the types that the receiver leads to through `Receiver`.

import type { Span } from '../../span/span.ts';
import { Autoderef } from '../../traits/autoderef.ts';
import { mkRef, RE_ERASED } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { applies, type Candidate, type Trial } from './candidates.ts';

/** The receiver's type and all that it leads to; undefined without the feature. */
export function receiverChain(fcx: FnCtxt, span: Span, ty: Ty, silent: boolean | undefined): Ty[] | undefined {
  const { features } = fcx.tcx.sess;
  const rawPointers = features.enabled('arbitrary_self_types_pointers');
  if (!rawPointers && !features.enabled('arbitrary_self_types')) return undefined;
  return fcx.infcx.probe(() => [...new Autoderef(fcx, span, ty, { receivers: true, rawPointers, silent })]);
}

/**
 * A pointer's own method must not hide one of its referent that only takes one more borrow, or adding a method to
 * a pointer would change what calls mean. `byType` has the inherent candidates of each type of the chain.
 */
export function shadowedBy(
  fcx: FnCtxt,
  trial: Trial,
  chosen: Candidate,
  byType: readonly (readonly Candidate[])[],
  step: Ty,
  isBorrowed: boolean,
): Candidate | undefined {
  const depth = byType.findIndex((candidates) => candidates.some(({ item }) => item === chosen.item));
  if (chosen.source !== 'Impl' || depth < 0) return undefined;
  const further = byType
    .slice(depth + 1)
    .flat()
    .filter(({ source, item }) => source === 'Impl' && item !== chosen.item);
  const borrows = (isBorrowed ? [true] : [false, true]).map((mutable) => mkRef(RE_ERASED, step, mutable));
  return further.find((candidate) => borrows.some((selfTy) => applies(fcx, trial, candidate, selfTy, undefined)));
}
