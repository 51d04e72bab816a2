// Types, regions, constants and predicates. All are interned and compared by identity.
//
// At run time each is one `Node` (see intern.ts) whose children are its `args`, so one fold, one walk and one
// encoder serve them all. The interfaces here name the parts of each kind; make.ts builds them.

import type { Arena, DefId } from '../span/def-id.ts';

export interface Interned {
  /** Unique in the process, for keys only: never order or print by it. */
  readonly id: number;
  /** The `Flags` of everything inside. */
  readonly flags: number;
  /** The number of binders needed around this value to bind all its variables; 0 if none escapes. */
  readonly outerExclusiveBinder: number;
  readonly arena: Arena;
}

export type List<T> = readonly T[] & Interned;
export type GenericArg = Ty | Region | Const;
export type GenericArgs = List<GenericArg>;
export type Term = Ty | Const;
export type AnyNode = GenericArg | Predicate | ExistentialPredicate | BoundVar;

export const Flags = {
  TyParam: 1 << 0,
  ReParam: 1 << 1,
  ConstParam: 1 << 2,
  TyInfer: 1 << 3,
  ReInfer: 1 << 4,
  ConstInfer: 1 << 5,
  TyPlaceholder: 1 << 6,
  RePlaceholder: 1 << 7,
  ConstPlaceholder: 1 << 8,
  /** A projection, an inherent or free alias, or an unevaluated constant. */
  Projection: 1 << 9,
  Opaque: 1 << 10,
  Error: 1 << 11,
  /** Any region that is neither bound nor erased. */
  FreeRegion: 1 << 12,
  /** A free region other than `'static`. */
  LocalRegion: 1 << 13,
  ReBound: 1 << 14,
  ReErased: 1 << 15,
  TyOrConstBound: 1 << 16,
  Fresh: 1 << 17,
  Closure: 1 << 18,
} as const;

export const HAS_PARAM = Flags.TyParam | Flags.ReParam | Flags.ConstParam;
export const HAS_NON_REGION_PARAM = Flags.TyParam | Flags.ConstParam;
export const HAS_INFER = Flags.TyInfer | Flags.ReInfer | Flags.ConstInfer;
export const HAS_NON_REGION_INFER = Flags.TyInfer | Flags.ConstInfer;
export const HAS_PLACEHOLDER = Flags.TyPlaceholder | Flags.RePlaceholder | Flags.ConstPlaceholder;
export const HAS_ALIAS = Flags.Projection | Flags.Opaque;
/** A value without these is global: it means the same in every environment. */
export const HAS_LOCAL_NAMES = HAS_PARAM | HAS_INFER | HAS_PLACEHOLDER | Flags.LocalRegion | Flags.Fresh;

export type Sort = 'Ty' | 'Region' | 'Const' | 'Predicate' | 'Existential' | 'BoundVar';

interface Of<S extends Sort, K extends string> extends Interned {
  readonly sort: S;
  readonly kind: K;
}

interface Applied {
  readonly def: DefId;
  readonly args: GenericArgs;
}

/** `def` is the parameter's definition; for a trait's `Self`, the trait. */
interface Parameter {
  readonly def: DefId;
  readonly name: string;
  readonly index: number;
}

/** A variable of a binder. An anonymous one has no `def` and an empty name. */
interface Variable {
  readonly def: DefId | undefined;
  readonly name: string;
  readonly index: number;
}

interface BoundUse extends Variable {
  /** 0 is the innermost binder. */
  readonly debruijn: number;
}

interface PlaceholderUse extends Variable {
  readonly universe: number;
}

export type IntName = 'i8' | 'i16' | 'i32' | 'i64' | 'i128' | 'isize';
export type UintName = 'u8' | 'u16' | 'u32' | 'u64' | 'u128' | 'usize';
export type FloatName = 'f16' | 'f32' | 'f64' | 'f128';
export type AliasKind = 'Projection' | 'Inherent' | 'Opaque' | 'Free';
export type InferKind = 'TyVar' | 'IntVar' | 'FloatVar' | 'FreshTy' | 'FreshIntTy' | 'FreshFloatTy';

export type AdtTy = Of<'Ty', 'Adt'> & Applied;
export type AliasTy = Of<'Ty', 'Alias'> & Applied & { readonly aliasKind: AliasKind };
export type ParamTy = Of<'Ty', 'Param'> & Parameter;
export type InferTy = Of<'Ty', 'Infer'> & { readonly inferKind: InferKind; readonly vid: number };
export type RefTy = Of<'Ty', 'Ref'> & { readonly region: Region; readonly pointee: Ty; readonly mutable: boolean };
export type FnPtrTy = Of<'Ty', 'FnPtr'> & { readonly sig: PolyFnSig };
/** The principal comes first, then the projections, then the auto traits. */
export type DynamicTy = Of<'Ty', 'Dynamic'> & {
  readonly predicates: readonly ExistentialPredicate[];
  readonly principal: ExistentialTrait | undefined;
  readonly region: Region;
};

export type Ty =
  | Of<'Ty', 'Bool'>
  | Of<'Ty', 'Char'>
  | Of<'Ty', 'Str'>
  | Of<'Ty', 'Never'>
  | Of<'Ty', 'Error'>
  | (Of<'Ty', 'Int'> & { readonly name: IntName })
  | (Of<'Ty', 'Uint'> & { readonly name: UintName })
  | (Of<'Ty', 'Float'> & { readonly name: FloatName })
  | AdtTy
  | (Of<'Ty', 'Foreign'> & Applied)
  | (Of<'Ty', 'Array'> & { readonly element: Ty; readonly length: Const })
  | (Of<'Ty', 'Slice'> & { readonly element: Ty })
  | (Of<'Ty', 'RawPtr'> & { readonly pointee: Ty; readonly mutable: boolean })
  | RefTy
  | (Of<'Ty', 'FnDef'> & Applied)
  | FnPtrTy
  | DynamicTy
  // The parent's arguments, then the kind, the signature as a fn pointer, and the tuple of upvars.
  | (Of<'Ty', 'Closure'> & Applied)
  // As `Closure`; the signature's output is the coroutine's return type.
  | (Of<'Ty', 'CoroutineClosure'> & Applied)
  // The parent's arguments, then the resume, yield and return types, and the tuple of upvars.
  | (Of<'Ty', 'Coroutine'> & Applied)
  | (Of<'Ty', 'Tuple'> & { readonly elements: List<Ty> })
  | AliasTy
  | ParamTy
  | (Of<'Ty', 'Bound'> & BoundUse)
  | (Of<'Ty', 'Placeholder'> & PlaceholderUse)
  | InferTy;

export type BoundRegion = Of<'Region', 'ReBound'> & BoundUse;

export type Region =
  | Of<'Region', 'ReStatic'>
  | Of<'Region', 'ReErased'>
  | Of<'Region', 'ReError'>
  | (Of<'Region', 'ReEarlyParam'> & Parameter)
  | BoundRegion
  // A late-bound region as the body of `scope` sees it.
  | (Of<'Region', 'ReLateParam'> & Variable & { readonly scope: DefId })
  | (Of<'Region', 'RePlaceholder'> & PlaceholderUse)
  | (Of<'Region', 'ReVar'> & { readonly vid: number });

/** A value by its fields or elements. A reference has one field, its pointee, and a `str` has its bytes. */
export type ConstBranch = Of<'Const', 'ConstBranch'> & {
  readonly ty: Ty;
  readonly variant: number;
  readonly fields: readonly Const[];
};

/** An anonymous constant, or a constant item that a type names. */
export type UnevaluatedConst = Of<'Const', 'ConstUnevaluated'> & Applied;

/**
 * An operation of an abstract constant. `name` is the operator as written, `call`, `as`, or `use` for a cast that only
 * coerces. `args` are the types involved, then the operands.
 */
export type ConstExpr = Of<'Const', 'ConstExpr'> & { readonly name: string; readonly args: GenericArgs };

export type Const =
  | (Of<'Const', 'ConstParam'> & Parameter)
  | (Of<'Const', 'ConstInfer'> & { readonly vid: number })
  | (Of<'Const', 'ConstFresh'> & { readonly vid: number })
  | (Of<'Const', 'ConstBound'> & BoundUse)
  | (Of<'Const', 'ConstPlaceholder'> & PlaceholderUse)
  // The leaf of a value tree: an integer with its sign, a `bool`, a `char`, an address, or the bits of a float.
  | (Of<'Const', 'ConstValue'> & { readonly ty: Ty; readonly value: bigint })
  | ConstBranch
  | UnevaluatedConst
  | ConstExpr
  | Of<'Const', 'ConstError'>;

export interface BoundVar extends Of<'BoundVar', 'RegionVar' | 'TypeVar' | 'ConstVar'> {
  readonly def: DefId | undefined;
  readonly name: string;
}

export interface Binder<T> {
  readonly value: T;
  readonly boundVars: List<BoundVar>;
}

/** `args[0]` is the self type. */
export interface TraitRef extends Applied {}
export type PolyTraitRef = Binder<TraitRef>;

export interface FnSig {
  readonly inputs: readonly Ty[];
  readonly output: Ty;
  readonly cVariadic: boolean;
  readonly unsafe: boolean;
  /** `Rust`, `C`, `rust-call`... */
  readonly abi: string;
}
export type PolyFnSig = Binder<FnSig>;

/** Every predicate is a binder, even of no variables: its parts are seen with that binder skipped. */
interface Quantified<S extends Sort, K extends string> extends Of<S, K> {
  readonly boundVars: List<BoundVar>;
}

export type TraitPredicate = Quantified<'Predicate', 'Trait'> &
  Applied & { readonly selfTy: Ty; readonly negative: boolean; readonly polyTraitRef: PolyTraitRef };
export type ProjectionPredicate = Quantified<'Predicate', 'Projection'> & {
  readonly alias: AliasTy;
  readonly term: Term;
};

/** `Always` is written `const`. `Maybe` is `[const]`: it holds whenever the item around it runs at compile time. */
export type Constness = 'Always' | 'Maybe';
/** The trait's impl can be used at compile time. */
export type HostEffectPredicate = Quantified<'Predicate', 'HostEffect'> &
  Applied & { readonly selfTy: Ty; readonly constness: Constness };

/** What a where clause can say, and so what a ParamEnv holds. */
export type Clause =
  | TraitPredicate
  | ProjectionPredicate
  | HostEffectPredicate
  | (Quantified<'Predicate', 'TypeOutlives'> & { readonly a: Ty; readonly b: Region })
  | (Quantified<'Predicate', 'RegionOutlives'> & { readonly a: Region; readonly b: Region })
  | (Quantified<'Predicate', 'ConstArgHasType'> & { readonly a: Const; readonly b: Ty })
  // The library feature is enabled, or the item is itself under `#[unstable_feature_bound]`.
  | (Quantified<'Predicate', 'UnstableFeature'> & { readonly name: string })
  | (Quantified<'Predicate', 'WellFormed'> & { readonly term: Term })
  | (Quantified<'Predicate', 'ConstEvaluatable'> & { readonly term: Const });

export type Predicate =
  | Clause
  | (Quantified<'Predicate', 'DynCompatible'> & { readonly def: DefId })
  | (Quantified<'Predicate', 'Subtype'> & { readonly a: Ty; readonly b: Ty; readonly aIsExpected: boolean })
  | (Quantified<'Predicate', 'Coerce'> & { readonly a: Ty; readonly b: Ty })
  | (Quantified<'Predicate', 'ConstEquate'> & { readonly a: Const; readonly b: Const })
  // `a` equals `b`, or is a subtype of it, once both are normalized. Only the next solver asks this.
  | (Quantified<'Predicate', 'AliasRelate'> & { readonly a: Term; readonly b: Term; readonly subtype: boolean })
  // The alias `a` stands for `b`. The next solver asks this of itself, and never hands it out.
  | (Quantified<'Predicate', 'NormalizesTo'> & { readonly a: Term; readonly b: Term })
  | Quantified<'Predicate', 'Ambiguous'>;

/** The bounds of a `dyn` type. Their arguments leave out the self type. */
export type ExistentialTrait = Quantified<'Existential', 'ExistentialTrait'> & Applied;
export type ExistentialProjection = Quantified<'Existential', 'ExistentialProjection'> & {
  readonly def: DefId;
  readonly aliasArgs: readonly GenericArg[];
  readonly term: Term;
};
export type ExistentialPredicate =
  ExistentialTrait | ExistentialProjection | (Quantified<'Existential', 'AutoTrait'> & { readonly def: DefId });

/** The clauses that may be assumed. Interned, so it can key a cache. */
export type ParamEnv = List<Clause>;

export type Variance = 'Covariant' | 'Invariant' | 'Contravariant' | 'Bivariant';
