// Places as the HIR names them, and those that a closure captures.

import type * as hir from '../hir/hir.ts';
import type { Binding } from '../hir/inspect/patterns.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { mkRef, RE_ERASED } from './make.ts';
import type { TyCtxt } from './tcx.ts';
import type { Ty } from './ty.ts';
import { upvarsMentioned } from './upvars-mentioned.ts';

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

export function projectPlace(place: HirPlace, kind: HirProjection['kind'], ty: Ty, field = 0, variant = 0): HirPlace {
  return { ...place, projections: [...place.projections, { kind, field, variant, ty }] };
}

/** The types of the pointers that the place lies behind. */
export function derefTys(place: HirPlace): Ty[] {
  return place.projections.flatMap(({ kind }, index) => (kind === 'Deref' ? [tyBeforeProjection(place, index)] : []));
}

/** Whether `inner` is `outer` or lies within it. */
export function isPrefixOf(outer: HirPlace, inner: HirPlace): boolean {
  if (outer.variable !== inner.variable || outer.projections.length > inner.projections.length) return false;
  return outer.projections.every(({ kind, field, variant }, at) => {
    const other = inner.projections[at];
    return kind === other.kind && field === other.field && variant === other.variant;
  });
}

/** As messages name a captured place: `*a.b`. */
export function hirPlaceToString(tcx: TyCtxt, place: HirPlace): string {
  let text = place.variable.ident.name;
  for (const [at, { kind, field, variant }] of place.projections.entries()) {
    const base = tyBeforeProjection(place, at);
    if (kind === 'Deref') text = `*${text}`;
    else text += `.${base.kind === 'Adt' ? tcx.adtDef(base.def).variants[variant].fields[field].name : field}`;
  }
  return text;
}

/** The type of the closure's field that holds the capture. */
export function capturedTy({ place, kind }: Pick<CapturedPlace, 'place' | 'kind'>): Ty {
  return kind === 'ByValue' ? hirPlaceTy(place) : mkRef(RE_ERASED, hirPlaceTy(place), kind !== 'Immutable');
}

function firstMention(tcx: TyCtxt, closure: DefId, { place }: CapturedPlace): Span {
  return upvarsMentioned(tcx, closure).get(place.variable) ?? place.variable.span;
}

/** Where the closure names the captured place. */
export function capturePathSpan(tcx: TyCtxt, closure: DefId, capture: CapturedPlace): Span {
  return (capture.pathSource ?? capture.kindSource)?.span ?? firstMention(tcx, closure, capture);
}

/** The use that decided how the place is captured. */
export function captureKindSpan(tcx: TyCtxt, closure: DefId, capture: CapturedPlace): Span {
  return (capture.kindSource ?? capture.pathSource)?.span ?? firstMention(tcx, closure, capture);
}
