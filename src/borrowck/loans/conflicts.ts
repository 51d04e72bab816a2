// Whether an access to one place touches what a borrow of another has lent.

import { hasDestructor } from '../../layout/needs-drop.ts';
import type { Body } from '../../mir/body.ts';
import type { Place, ProjectionElem } from '../../mir/nodes.ts';
import { projectionTy } from '../../mir/places.ts';
import { isUnion } from '../../types/classify.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { Borrow } from './borrow-set.ts';

/**
 * How far an access reaches. `Shallow` stops at pointers and `Deep` goes through them; `Drop` goes through what a
 * destructor can. `Header` touches no part at all: it is that of a length, or of a shallow fake borrow.
 */
export type AccessDepth = 'Header' | 'Shallow' | 'Deep' | 'Drop';

/** `Same` may also be disjoint, which the rest of the two places decides. The fields of a union `Overlap`. */
type Relation = 'Same' | 'Disjoint' | 'Overlap';

type ConstantIndex = Extract<ProjectionElem, { kind: 'ConstantIndex' }>;
type Subslice = Extract<ProjectionElem, { kind: 'Subslice' }>;

function mayBeSameElement(a: ConstantIndex, b: ConstantIndex): boolean {
  if (a.fromEnd === b.fromEnd) return a.offset === b.offset;
  return a.offset + b.offset >= Math.max(a.minLength, b.minLength);
}

function mayLieIn({ offset, fromEnd }: ConstantIndex, slice: Subslice): boolean {
  if (!slice.fromEnd) return slice.from <= offset && offset < slice.to;
  return fromEnd ? offset > slice.to : offset >= slice.from;
}

function mayShareElements(a: ProjectionElem, b: ProjectionElem): boolean {
  if (a.kind === 'ConstantIndex' && b.kind === 'ConstantIndex') return mayBeSameElement(a, b);
  if (a.kind === 'ConstantIndex' && b.kind === 'Subslice') return mayLieIn(a, b);
  if (a.kind === 'Subslice' && b.kind === 'ConstantIndex') return mayLieIn(b, a);
  if (a.kind !== 'Subslice' || b.kind !== 'Subslice' || a.fromEnd || b.fromEnd) return true;
  return a.from < b.to && b.from < a.to;
}

/** Two steps from the same place, whose type is `base`. */
function relate(base: Ty, a: ProjectionElem, b: ProjectionElem, indicesMayMeet: boolean): Relation {
  if (a.kind === 'Field' && b.kind === 'Field') {
    if (a.field === b.field) return 'Same';
    return isUnion(base) ? 'Overlap' : 'Disjoint';
  }
  if (a.kind === 'Downcast' && b.kind === 'Downcast') return a.variant === b.variant ? 'Same' : 'Disjoint';
  if (a.kind === 'Index' || b.kind === 'Index') return indicesMayMeet ? 'Same' : 'Disjoint';
  return mayShareElements(a, b) ? 'Same' : 'Disjoint';
}

/** `indicesMayMeet` is false to ask whether the two surely conflict, and true to ask whether they may. */
export function conflictsWithBorrow(
  tcx: TyCtxt,
  body: Body,
  { borrowedPlace: borrowed, kind }: Pick<Borrow, 'borrowedPlace' | 'kind'>,
  accessed: Place,
  depth: AccessDepth,
  indicesMayMeet = true,
): boolean {
  if (borrowed.local !== accessed.local) return false;
  const shared = Math.min(borrowed.projection.length, accessed.projection.length);
  let { ty } = body.locals[borrowed.local];
  for (let at = 0; at < shared; at++) {
    const relation = relate(ty, borrowed.projection[at], accessed.projection[at], indicesMayMeet);
    if (relation !== 'Same') return relation === 'Overlap';
    ty = projectionTy(tcx, ty, borrowed.projection[at]);
  }
  // What is borrowed lies inside what is accessed: does the access reach that far?
  for (let at = shared; at < borrowed.projection.length; at++) {
    const elem = borrowed.projection[at];
    if (depth === 'Header') return false;
    if (elem.kind === 'Deref' && (depth === 'Shallow' || (depth === 'Drop' && ty.kind === 'Ref'))) return false;
    if (elem.kind === 'Field' && depth === 'Drop' && hasDestructor(tcx, ty)) return true;
    ty = projectionTy(tcx, ty, elem);
  }
  return kind !== 'FakeShallow' || borrowed.projection.length >= accessed.projection.length;
}
