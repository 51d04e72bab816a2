// The queries that every layer may ask about a definition, and what later layers provide to answer them.

import type { Diag, Spans } from '../diagnostics/diagnostic.ts';
import type * as hir from '../hir/hir.ts';
import type { LintName } from '../options/lints.ts';
import type { ExternCrate } from '../resolve/extern-crate.ts';
import type { EffectiveVisibility } from '../resolve/outputs.ts';
import type { Arena, CrateNum, DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { Attribute } from '../syntax/ast.ts';
import type { EarlyBinder } from './binder.ts';
import type { ConstQualifs } from './constness.ts';
import type {
  AdtDef,
  AssocItem,
  ConstBound,
  FnInfo,
  GenericPredicates,
  Generics,
  HeldValue,
  ImplTraitHeader,
  ObjectLifetimeDefault,
  OpaqueOrigin,
  SpannedClause,
  TraitDef,
} from './items.ts';
import type { SimplifiedType } from './simplify.ts';
import type { TyCtxt } from './tcx.ts';
import type { Assume, Transmutability } from './transmutability.ts';
import type { Const, GenericArgs, ParamEnv, PolyFnSig, Ty, Variance } from './ty.ts';
import type { TypeckResults } from './typeck-results.ts';
import type { ValueTreeResult } from './value-tree.ts';

/** Each answer is plain data. Another crate's answers are computed when that crate is built, and stored. */
export interface Queries {
  genericsOf: Generics;
  /** Also a type parameter's default, a const parameter's type, and an opaque type's hidden type. */
  typeOf: EarlyBinder<Ty>;
  /** Of functions and tuple constructors. */
  fnSig: EarlyBinder<PolyFnSig>;
  fnInfo: FnInfo;
  explicitPredicatesOf: GenericPredicates;
  /** The explicit ones, inferred outlives bounds, and `Self: Trait` for a trait. */
  predicatesOf: GenericPredicates;
  inferredOutlivesOf: readonly SpannedClause[];
  /** A trait's bounds on `Self`, without their associated type bounds. */
  explicitSuperPredicatesOf: readonly SpannedClause[];
  /** What `Self: Trait` implies: the above with associated type bounds, or all of a trait alias. */
  explicitImpliedPredicatesOf: readonly SpannedClause[];
  /** Of an associated or opaque type, in terms of its own parameters. */
  explicitItemBounds: readonly SpannedClause[];
  constParamDefault: EarlyBinder<Const>;
  objectLifetimeDefault: ObjectLifetimeDefault;
  adtDef: AdtDef;
  traitDef: TraitDef;
  /** Undefined for an inherent impl. */
  implTraitHeader: ImplTraitHeader | undefined;
  /** Of a trait or an impl, in the order written. */
  associatedItems: readonly AssocItem[];
  associatedItem: AssocItem;
  variancesOf: readonly Variance[];
  opaqueOrigin: OpaqueOrigin;
  /** What a coroutine keeps while it is suspended, beside its upvars. Empty for any other closure. */
  coroutineWitness: readonly HeldValue[];
  /** A type alias that is a type of its own until it is normalized, and whose bounds are enforced. */
  isLazyAlias: boolean;
  isMutableStatic: boolean;
  /** A foreign static that is not declared `safe`. */
  isUnsafeStatic: boolean;
}

export type QueryName = keyof Queries;

/**
 * A memoized function of a definition, or of any other key that is compared by identity, such as an interned type.
 * Modules may define their own and run them with `tcx.run`.
 */
export interface Query<T, Key = DefId> {
  compute(tcx: TyCtxt, key: Key): T;
  /** Completes "cycle detected when ...". */
  describe(tcx: TyCtxt, key: Key): string;
  /** The answer inside a cycle, once that is reported. Without one the compilation stops. */
  recover?(tcx: TyCtxt, key: Key): T;
  /** A cycle is another check's to report, so it only takes the answer of `recover`. */
  readonly isCycleSilent?: true;
  /** The definition that a cycle's report points at, where the key is not one itself. */
  subject?(key: Key): DefId | undefined;
}

export type QueryProviders = { readonly [Name in QueryName]: Query<Queries[Name]> } & {
  /** Only the local crate has bodies. */
  readonly typeck: Query<TypeckResults>;
};

/** What the later layers supply. */
export interface Providers {
  readonly queries: QueryProviders;
  /** The value of a constant item or expression, or undefined while `args` are too generic to tell. */
  evaluateConst(tcx: TyCtxt, def: DefId, args: GenericArgs): Const | undefined;
  /** The value of a constant item, which may be a trait's, for a pattern at `span`. */
  valueTreeOf(tcx: TyCtxt, env: ParamEnv, def: DefId, args: GenericArgs, span: Span): ValueTreeResult;
  /** The expression of a local anonymous constant, if it depends on generic parameters. */
  abstractConst(tcx: TyCtxt, def: DefId): Const | undefined;
  /** The value of a local `type const`. */
  constOfItem(tcx: TyCtxt, def: DefId): Const;
  /** What the value of a local constant may hold. `span` is where it is used. */
  constQualifs(tcx: TyCtxt, def: DefId, span: Span): ConstQualifs;
  /** Evaluates a constant that a body uses at `span`. Undefined if it is no integer or `bool`, or is not known. */
  integerConst(tcx: TyCtxt, def: DefId, args: GenericArgs, span: Span): bigint | undefined;
  /** Evaluates a constant for its errors, as far as that can be done without its parameters. */
  evaluateItem(tcx: TyCtxt, def: DefId): void;
  /** A trait's direct supertraits, leaving out those that cannot have an item of this name. */
  supertraitsThatMayDefine(tcx: TyCtxt, trait: DefId, name: string): readonly SpannedClause[];
  /** The `[const]` bounds that a local definition writes; see const-conditions.ts. */
  lowerConstConditions(tcx: TyCtxt, def: DefId): readonly ConstBound[];
  lowerImpliedConstBounds(tcx: TyCtxt, def: DefId): readonly ConstBound[];
  /** Checks the body of an item or an anonymous constant. */
  typeck(tcx: TyCtxt, def: DefId): TypeckResults;
  /** Borrow-checks a body, with the closures in it, once. */
  borrowck(
    tcx: TyCtxt,
    def: DefId,
  ): {
    readonly isTainted: boolean;
    readonly hiddenTypes: ReadonlyMap<DefId, { readonly ty: Ty; readonly span: Span }>;
  };
  /** Borrow-checks the bodies that define a local opaque type. Undefined if they have errors. */
  hiddenTypeWithRegions(tcx: TyCtxt, opaque: DefId): Ty | undefined;
  /** The declared type of a static, or the error type if that is ill-formed. */
  checkedStaticType(tcx: TyCtxt, def: DefId, declared: Ty): Ty;
  checkProcMacroSignature(tcx: TyCtxt, node: hir.Node, attr: Attribute): void;
  /** What has no entry can be seen only in its own module. */
  effectiveVisibilities(tcx: TyCtxt): ReadonlyMap<DefId, EffectiveVisibility>;
  /** Whether matching the impl determines its type and const parameters. If not, that has been reported. */
  hasConstrainedParams(tcx: TyCtxt, impl: DefId): boolean;
  transmutability(tcx: TyCtxt, source: Ty, target: Ty, assume: Assume): Transmutability;
  isDynCompatible(tcx: TyCtxt, trait: DefId): boolean;
  isCoherentTrait(tcx: TyCtxt, trait: DefId): boolean;
  /** Builds E0038. */
  reportDynIncompatible(tcx: TyCtxt, span: Span, trait: DefId): Diag;
  /**
   * What an impl's method returns for an `impl Trait` of the trait's method, in terms of the impl method's parameters
   * followed by the opaque type's own.
   */
  rpititType(tcx: TyCtxt, implMethod: DefId, opaque: DefId): Ty | undefined;
  /** Whether the lint is more than allowed at the node. */
  wantsLint(tcx: TyCtxt, name: LintName, node: hir.Node): boolean;
  lint(
    tcx: TyCtxt,
    name: LintName,
    node: hir.Node,
    spans: Spans,
    message: string,
    decorate?: (diag: Diag) => void,
  ): void;
}

export interface TraitImpls {
  /** Those whose self type is a parameter or an alias. */
  readonly blanket: readonly DefId[];
  readonly byHead: Pick<ReadonlyMap<SimplifiedType, readonly DefId[]>, 'get' | 'values'>;
}

/** What a crate adds to the tables that span all crates. */
export interface CrateIndex {
  readonly arena: Arena;
  readonly langItems: ReadonlyMap<string, DefId>;
  readonly diagnosticItems: ReadonlyMap<string, DefId>;
  traits(): readonly DefId[];
  traitImpls(trait: DefId): TraitImpls | undefined;
  inherentImpls(head: SimplifiedType): readonly DefId[];
}

/** All that is known of another crate. */
export interface CrateMetadata extends ExternCrate, CrateIndex {
  /** For `inCrateOf` alone. */
  readonly context: TyCtxt | undefined;
  answer<Name extends QueryName>(name: Name, def: DefId): Queries[Name];
  /** The value of a constant that has no generic parameters, where it is a simple one. */
  constValue(def: DefId): Const | undefined;
  /** The module through which the crate's root reaches `def` most directly, and its name there. */
  visibleParent(def: DefId): { readonly parent: DefId; readonly name: string } | undefined;
  /** What the crate's public modules call `name`, in any namespace. Aliases and associated items do not count. */
  publicDefsNamed(name: string): readonly DefId[];
  traitsThatMayHave(itemName: string): readonly DefId[];
}

export interface CrateStore {
  /** Dependencies of dependencies too, in the order of loading. */
  readonly loaded: readonly CrateMetadata[];
  /** The crates that the local one names itself, in the order of loading. */
  readonly direct: readonly CrateMetadata[];
  metadataOf(def: DefId): CrateMetadata;
  isPrivateDependency(krate: CrateNum): boolean;
}
