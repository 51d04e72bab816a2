// How much of a used place a closure captures, and the fewest captures that cover all its uses.

import type { Binding } from '../../hir/inspect/patterns.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import {
  type CaptureInfo,
  type CaptureKind,
  derefTys,
  type HirPlace,
  type HirProjection,
  hirPlaceTy,
  isPrefixOf,
  tyBeforeProjection,
} from '../../types/upvars.ts';
import type { FnCtxt } from '../context.ts';

export interface Capture extends CaptureInfo {
  readonly place: HirPlace;
}

const STRENGTH: Readonly<Record<CaptureKind, number>> = { Immutable: 0, UniqueImmutable: 1, Mutable: 2, ByValue: 3 };

/** What is changed through a `&mut` needs that reference borrowed uniquely, not mutably. */
function truncated(capture: Capture, length: number): Capture {
  const { place } = capture;
  if (length < 0 || length >= place.projections.length) return capture;
  const dropsMutableDeref = place.projections.some(({ kind }, at) => {
    const base = tyBeforeProjection(place, at);
    return at >= length && kind === 'Deref' && base.kind === 'Ref' && base.mutable;
  });
  const kind = capture.kind === 'Mutable' && dropsMutableDeref ? 'UniqueImmutable' : capture.kind;
  return { ...capture, kind, place: { ...place, projections: place.projections.slice(0, length) } };
}

/** Stops before the first projection that passes the test. */
function truncatedAt(capture: Capture, test: (kind: HirProjection['kind'], base: Ty) => boolean): Capture {
  const { place } = capture;
  return truncated(
    capture,
    place.projections.findIndex(({ kind }, at) => test(kind, tyBeforeProjection(place, at))),
  );
}

/** A reference may not point into a packed struct, and a raw pointer's target is changed without changing it. */
export function restrictBorrow(tcx: TyCtxt, use: Capture): Capture {
  if (use.kind === 'ByValue') return use;
  const aligned = truncatedAt(
    use,
    (kind, base) => kind === 'Field' && base.kind === 'Adt' && tcx.adtDef(base.def).repr.pack !== undefined,
  );
  return derefTys(use.place).some((ty) => ty.kind === 'RawPtr') ? { ...aligned, kind: 'Immutable' } : aligned;
}

/** Stops where going deeper would be unsafe, or would need an index. */
export function restrictPrecision(use: Capture): Capture {
  const isUnsafeToEnter = (ty: Ty): boolean => ty.kind === 'RawPtr' || (ty.kind === 'Adt' && ty.def.kind === 'Union');
  return truncatedAt(use, (kind, base) => kind === 'Index' || kind === 'Subslice' || isUnsafeToEnter(base));
}

/** Telling apart the fields behind a shared reference gains nothing. */
export function stopBehindSharedReference(use: Capture): Capture {
  const last = use.place.projections.findLastIndex(({ kind }) => kind === 'Deref');
  const pointer = last < 0 ? undefined : tyBeforeProjection(use.place, last);
  return pointer?.kind === 'Ref' && !pointer.mutable ? truncated(use, last + 1) : use;
}

/** Nothing can be moved from behind a pointer, or out of a value that has a destructor. */
export function restrictMove(fcx: FnCtxt, use: Capture, isMoveClosure: boolean): Capture {
  if (!isMoveClosure && use.kind !== 'ByValue') return use;
  const owned = truncatedAt({ ...use, kind: 'ByValue' }, (kind) => kind === 'Deref');
  if (owned.place.projections.length === 0 || fcx.isCopy(hirPlaceTy(owned.place))) return owned;
  return truncatedAt(owned, (_, base) => base.kind === 'Adt' && fcx.implements(fcx.tcx.langItem('drop'), base));
}

/** Of two that are as strong, the first that has a use to show. */
export function stronger(a: Capture, b: Capture): Capture {
  if (a.kind !== b.kind) return STRENGTH[a.kind] > STRENGTH[b.kind] ? a : b;
  return a.kindSource || !b.kindSource ? a : b;
}

function absorb(outer: Capture, inner: Capture): Capture {
  const { length } = outer.place.projections;
  const strongest = stronger(outer, truncated(inner, length));
  const pathSource = inner.place.projections.length === length ? strongest.pathSource : outer.pathSource;
  return { ...strongest, place: outer.place, pathSource };
}

function byFields(a: Capture, b: Capture): number {
  const other = b.place.projections;
  const at = a.place.projections.findIndex(({ field }, index) => field !== other[index]?.field);
  return at < 0 || at >= other.length ? 0 : a.place.projections[at].field - other[at].field;
}

/** A place absorbs those inside it. Variables keep the order of their first use, and their parts that of the fields. */
export function minimalCaptures(uses: readonly Capture[]): Capture[] {
  const byVariable = new Map<Binding, Capture[]>();
  for (const use of uses) {
    const known = byVariable.get(use.place.variable) ?? [];
    const ancestor = known.findIndex(({ place }) => isPrefixOf(place, use.place));
    if (ancestor >= 0) {
      known[ancestor] = absorb(known[ancestor], use);
      continue;
    }
    const isInside = ({ place }: Capture): boolean => isPrefixOf(use.place, place);
    const merged = known.filter(isInside).reduce(absorb, use);
    byVariable.set(use.place.variable, [...known.filter((each) => !isInside(each)), merged]);
  }
  return [...byVariable.values()].flatMap((captures) => captures.sort(byFields));
}
