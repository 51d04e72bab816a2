// Places as the HIR names them, and those that a closure captures.

import type * as hir from '../hir/hir.ts';
import type { Binding } from '../hir/inspect/patterns.ts';
import type { Ty } from './ty.ts';

export interface HirProjection {
  readonly kind: 'Deref' | 'Field' | 'Index' | 'Subslice';
  /** The indices of a `Field`; otherwise 0. */
  readonly field: number;
  readonly variant: number;
  /** The type after this step. */
  readonly ty: Ty;
}

/** A variable, or a part of it, or something behind it. */
export interface HirPlace {
  readonly variable: Binding;
  readonly baseTy: Ty;
  readonly projections: readonly HirProjection[];
}

/** From the weakest to the strongest. A unique borrow is that of a `&mut` whose target is changed. */
export type CaptureKind = 'Immutable' | 'UniqueImmutable' | 'Mutable' | 'ByValue';

export interface CaptureInfo {
  readonly kind: CaptureKind;
  /** The use that made the capture as strong as it is. */
  readonly kindSource: hir.Node | undefined;
  /** The use that names this very place. */
  readonly pathSource: hir.Node | undefined;
}

export interface CapturedPlace extends CaptureInfo {
  readonly place: HirPlace;
  /** Whether the closure may change the place. */
  readonly mutable: boolean;
}

/** A place that a closure matches on, which must be initialized where the closure is made even if it is not captured. */
export interface ClosureFakeRead {
  readonly place: HirPlace;
  readonly cause: 'ForLet' | 'ForMatchedPlace';
  readonly source: hir.Node;
}

/** The type before the projection at `index`. */
export function tyBeforeProjection({ baseTy, projections }: HirPlace, index: number): Ty {
  return index === 0 ? baseTy : projections[index - 1].ty;
}

export const hirPlaceTy = (place: HirPlace): Ty => tyBeforeProjection(place, place.projections.length);
