// What the type check of a body requires of its regions, and why.

import type { DefId } from '../../span/def-id.ts';
import type { Span } from '../../span/span.ts';
import type { HiddenType } from '../../traits/infer/opaque-types.ts';
import type { AliasTy, Region, Ty } from '../../types/ty.ts';
import type { TypeOpGoal } from '../typeck/type-op.ts';
import { type Intervals, unionOf } from './intervals.ts';
import type { RegionVid } from './variables.ts';

export type AnnotationSource = 'Ascription' | 'Declaration' | 'OpaqueCast' | 'GenericArg';

/** What kind of code asks for a constraint. An error is blamed on the most telling of those that lead to it. */
export type ConstraintCategory =
  | { readonly kind: 'Yield' | 'UseAsConst' | 'UseAsStatic' | 'CopyBound' | 'SizedBound' | 'Assignment' | 'OpaqueType' }
  /** A field of a struct expression. */
  | { readonly kind: 'Usage' }
  /** `Boring` has a span worth showing, `BoringNoLocation` hardly, and `Internal` none. */
  | { readonly kind: 'Boring' | 'BoringNoLocation' | 'Internal' }
  /** `upvar` is the captured place that the returned value borrows from. */
  | { readonly kind: 'Return'; readonly upvar: number | undefined }
  | { readonly kind: 'TypeAnnotation'; readonly source: AnnotationSource }
  | {
      readonly kind: 'Cast';
      readonly isImplicit: boolean;
      /** Between raw pointers to trait objects. */
      readonly isRawDynCast: boolean;
      readonly unsizeTo: Ty | undefined;
    }
  /** The operands of a built-in comparison count too, with `()` as the callee. */
  | { readonly kind: 'CallArgument'; readonly callee: Ty }
  | { readonly kind: 'ClosureUpvar'; readonly upvar: number }
  /** The where clause that is written at `span`. */
  | { readonly kind: 'Predicate'; readonly span: Span }
  /** To outlive a placeholder that it cannot name, a region has to outlive `'static`. */
  | { readonly kind: 'UnnameablePlaceholder'; readonly placeholder: RegionVid };

export const BORING: ConstraintCategory = { kind: 'Boring' };
export const BORING_NO_LOCATION: ConstraintCategory = { kind: 'BoringNoLocation' };
export const INTERNAL: ConstraintCategory = { kind: 'Internal' };

export interface Reason {
  readonly span: Span;
  readonly category: ConstraintCategory;
}

/** The type whose parameter at `index` made a relation an equation. */
export interface Invariance {
  readonly ty: Extract<Ty, { kind: 'Adt' | 'FnDef' | 'Ref' | 'RawPtr' }>;
  readonly index: number;
}

/** `sup: sub` */
export interface OutlivesConstraint extends Reason {
  readonly sup: RegionVid;
  readonly sub: RegionVid;
  readonly invariance: Invariance | undefined;
  /** A closure in the body has handed it up. */
  readonly fromClosure: boolean;
}

/** `subject: lowerBound`, for a parameter or an alias. It is tested once the regions are known. */
export interface BodyTypeTest {
  readonly subject: Ty;
  readonly lowerBound: RegionVid;
  readonly span: Span;
}

/** What made a universe, so that a placeholder of it that leaks can be explained. */
export type UniverseCause =
  | { readonly kind: 'Relation'; readonly expected: Ty; readonly found: Ty }
  /** The goal's own universes follow `base`. */
  | { readonly kind: 'TypeOp'; readonly goal: TypeOpGoal; readonly base: number };

/** What a closure needs of the regions of the body around it: `subject: outlived`, in the closure's own variables. */
export interface ClosureRequirement extends Reason {
  readonly subject: Ty | Region;
  readonly outlived: RegionVid;
}

/** Where the body makes a closure or uses an inline constant, whose requirements it then has to meet. */
export interface NestedBodyUse {
  readonly def: DefId;
  /** The counterpart of the nested body's `inheritedTys`. */
  readonly tys: readonly Ty[];
}

export class Constraints {
  readonly outlives: OutlivesConstraint[] = [];
  readonly typeTests: BodyTypeTest[] = [];
  /** By region: the points at which a type that holds it is live. */
  readonly liveness: (Intervals | undefined)[] = [];
  readonly universeCauses = new Map<number, UniverseCause>();
  /** The last use of each opaque type with the same regions. */
  readonly opaqueUses = new Map<AliasTy, HiddenType>();
  readonly nestedBodies: NestedBodyUse[] = [];

  add(sup: RegionVid, sub: RegionVid, { span, category }: Reason, invariance?: Invariance, fromClosure = false): void {
    if (sup !== sub) this.outlives.push({ sup, sub, span, category, invariance, fromClosure });
  }

  addLive(region: RegionVid, points: Intervals): void {
    const known = this.liveness[region];
    this.liveness[region] = known ? unionOf([known, points]) : points;
  }
}
