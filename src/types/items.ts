// What the queries say about definitions. All of it is plain data, so that it can be stored for other crates.

import type { CtorKind, DefId, Visibility } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { EarlyBinder } from './binder.ts';
import type { Clause, HostEffectPredicate, IntName, TraitRef, Ty, UintName } from './ty.ts';

export interface GenericParamDef {
  readonly kind: 'Lifetime' | 'Type' | 'Const';
  /** For a trait's `Self`, the trait. */
  readonly def: DefId;
  readonly name: string;
  /** Counts the parent's parameters too. */
  readonly index: number;
  readonly hasDefault: boolean;
  /** Stands for an `impl Trait` in argument position. */
  readonly synthetic: boolean;
}

/** The early-bound parameters of an item. */
export interface Generics {
  readonly parent: DefId | undefined;
  readonly parentCount: number;
  readonly ownParams: readonly GenericParamDef[];
  readonly hasSelf: boolean;
  /** Where the first late-bound lifetime is, if there is one. */
  readonly hasLateBoundRegions: Span | undefined;
}

export interface SpannedClause {
  readonly clause: Clause;
  readonly span: Span;
}

export interface GenericPredicates {
  readonly parent: DefId | undefined;
  readonly predicates: readonly SpannedClause[];
}

export interface FieldDef {
  readonly def: DefId;
  /** A tuple field's is its position. */
  readonly name: string;
  readonly vis: Visibility;
}

export interface VariantDef {
  /** The variant, or the struct or union itself. */
  readonly def: DefId;
  readonly name: string;
  readonly ctor: DefId | undefined;
  readonly ctorKind: CtorKind | undefined;
  readonly fields: readonly FieldDef[];
  /** The `AnonConst` of an explicit discriminant. */
  readonly discriminant: DefId | undefined;
  readonly nonExhaustive: boolean;
  /** The parser gave up on the fields, so their errors are silenced. */
  readonly recovered: boolean;
}

export interface Repr {
  readonly int: IntName | UintName | undefined;
  readonly c: boolean;
  readonly transparent: boolean;
  readonly simd: boolean;
  readonly pack: number | undefined;
  readonly align: number | undefined;
}

export interface AdtDef {
  readonly def: DefId;
  readonly kind: 'Struct' | 'Enum' | 'Union';
  /** A struct or union has one. */
  readonly variants: readonly VariantDef[];
  readonly repr: Repr;
  /** Of an enum's list of variants. */
  readonly nonExhaustive: boolean;
  readonly fundamental: boolean;
}

export interface TraitDef {
  readonly unsafe: boolean;
  readonly isAuto: boolean;
  readonly isMarker: boolean;
  readonly isCoinductive: boolean;
  readonly fundamental: boolean;
  /** Written with parentheses, as the `Fn` traits are. */
  readonly parenSugar: boolean;
}

export interface ImplTraitHeader {
  readonly traitRef: EarlyBinder<TraitRef>;
  readonly polarity: 'Positive' | 'Negative' | 'Reservation';
  /** A `default impl` supplies items to the impls that specialize it, and implements nothing itself. */
  readonly isDefault: boolean;
  readonly unsafe: boolean;
}

export interface AssocItem {
  /** Its parent is the trait or the impl. */
  readonly def: DefId;
  readonly name: string;
  readonly kind: 'Const' | 'Fn' | 'Type';
  readonly container: 'Trait' | 'TraitImpl' | 'InherentImpl';
  /** In a trait impl, the item that this one implements. */
  readonly traitItem: DefId | undefined;
  /** A method with a `self` parameter. */
  readonly hasSelf: boolean;
  /** False for a trait's item without a default. */
  readonly hasValue: boolean;
  /** An impl's item that a more special impl may replace. */
  readonly isDefault: boolean;
}

export interface FnInfo {
  readonly isAsync: boolean;
  readonly isConst: boolean;
  /** Empty where the parameter is not a plain name. */
  readonly paramNames: readonly string[];
}

export interface OpaqueOrigin {
  readonly kind: 'FnReturn' | 'AsyncFn' | 'TyAlias';
  readonly parent: DefId;
  readonly inTraitOrImpl: 'Trait' | 'TraitImpl' | undefined;
}

/** What `dyn Trait` outlives when it is this parameter's argument: a `DefId` is a lifetime parameter. */
export type ObjectLifetimeDefault = 'Empty' | 'Static' | 'Ambiguous' | DefId;

/** A local of a coroutine that lives across a point where it is suspended. */
export interface HeldValue {
  /** In terms of the enclosing item's parameters, with the regions erased. */
  readonly ty: Ty;
  readonly span: Span;
  /** The first such point. */
  readonly yieldSpan: Span;
}

/** A `[const]` bound. */
export interface ConstBound extends SpannedClause {
  readonly clause: HostEffectPredicate;
}
