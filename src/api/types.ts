// The values that the public API hands out. They are the compiler's own, seen through the part that is here to stay.

declare const sort: unique symbol;

/** A definition. Two are the same when they are `===`. */
export interface DefId {
  /** `Struct`, `Trait`, `Fn`, `AssocFn`, `Impl`... as `dump defs` shows it. */
  readonly kind: string;
  readonly name: string;
  readonly parent: DefId | undefined;
  /** Whether it belongs to the crate that was checked. */
  readonly isLocal: boolean;
}

/** Types, lifetimes, constants and clauses are interned: two are the same when they are `===`. */
export interface Ty {
  readonly [sort]: 'Ty';
  /** `Adt`, `Ref`, `Param`, `Alias`, `Tuple`... as rustc names them. */
  readonly kind: string;
  /** The struct, enum, function, associated type or parameter that it names. */
  readonly def: DefId | undefined;
  /** All that it is made of: an `Adt`'s arguments, a reference's lifetime and pointee, a tuple's elements. */
  readonly args: readonly GenericArg[];
}

export interface Region {
  readonly [sort]: 'Region';
  readonly kind: string;
}

export interface Const {
  readonly [sort]: 'Const';
  readonly kind: string;
}

export type GenericArg = Ty | Region | Const;

export interface Clause {
  readonly [sort]: 'Clause';
  /** `Trait`, `Projection`, `TypeOutlives`, `RegionOutlives` or `ConstArgHasType`. */
  readonly kind: string;
  /** A `Trait` clause's trait. */
  readonly def: DefId | undefined;
}

/** A value in terms of an item's generic parameters. */
export interface EarlyBinder<T> {
  /** One argument for each parameter, the parent's first. */
  instantiate(args: readonly GenericArg[]): T;
  instantiateIdentity(): T;
}

export interface GenericParam {
  readonly kind: 'Lifetime' | 'Type' | 'Const';
  readonly name: string;
  readonly index: number;
  readonly hasDefault: boolean;
}

export interface Generics {
  readonly parent: DefId | undefined;
  readonly parentCount: number;
  readonly ownParams: readonly GenericParam[];
}

/** Its late-bound lifetimes are as the function's own body sees them. */
export interface FnSig {
  readonly inputs: readonly Ty[];
  readonly output: Ty;
  readonly unsafe: boolean;
  readonly abi: string;
}

export interface AssocItem {
  readonly def: DefId;
  readonly name: string;
  readonly kind: 'Const' | 'Fn' | 'Type';
  readonly hasSelf: boolean;
}

export type Variance = 'Covariant' | 'Invariant' | 'Contravariant' | 'Bivariant';

export interface Stability {
  readonly isStable: boolean;
  readonly feature: string;
}

export interface ParamEnvAnd<T> {
  readonly paramEnv: ParamEnv;
  readonly value: T;
}

/** What may be assumed, and whether opaque types are seen through. */
export class ParamEnv {
  static readonly empty = new ParamEnv([], false);
  static readonly revealAll = new ParamEnv([], true);

  /** The clauses are taken as they are: `tcx.paramEnvFrom` elaborates them first. */
  constructor(
    readonly clauses: readonly Clause[],
    readonly revealsAll: boolean,
  ) {}

  withRevealAll(): ParamEnv {
    return new ParamEnv(this.clauses, true);
  }

  and<T>(value: T): ParamEnvAnd<T> {
    return { paramEnv: this, value };
  }
}

export interface Location {
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
}

export interface Diagnostic {
  readonly level: 'error' | 'warning';
  readonly message: string;
  /** `E0277`, or a lint's name. */
  readonly code: string | undefined;
  readonly location: Location | undefined;
  /** As rustc prints it. */
  readonly rendered: string;
}

export interface ProofNode {
  /** A goal, or a way to prove the goal above it. */
  readonly text: string;
  readonly answer: 'yes' | 'no' | 'ambiguous';
  /** Why, where the children do not show it. */
  readonly remark?: string;
  readonly children: readonly ProofNode[];
}

export interface Proof {
  readonly answer: ProofNode['answer'];
  readonly tree: readonly ProofNode[];
}

/** The questions that can be asked of a checked crate. One about the wrong kind of definition throws. */
export interface TyCtxt {
  /** Every definition of the crate, in the order of the source. */
  definitions(): DefId[];
  /** By its path in the crate, as for `dump --item`. */
  item(path: string): DefId | undefined;
  pathOf(def: DefId): string;
  locationOf(def: DefId): Location | undefined;
  /** As diagnostics spell it. */
  display(value: GenericArg | Clause): string;

  genericsOf(def: DefId): Generics;
  /** The parent's first. */
  predicatesOf(def: DefId): EarlyBinder<readonly Clause[]>;
  typeOf(def: DefId): EarlyBinder<Ty>;
  fnSig(def: DefId): EarlyBinder<FnSig>;
  variancesOf(def: DefId): readonly Variance[];
  associatedItems(def: DefId): readonly AssocItem[];
  /** Undefined where neither the definition nor what contains it is marked. */
  stability(def: DefId): Stability | undefined;
  langItem(name: string): DefId | undefined;
  getDiagnosticItem(name: string): DefId | undefined;
  isDiagnosticItem(def: DefId | undefined, name: string): boolean;

  primitive(name: string): Ty | undefined;
  /** `args[0]: Trait<args[1..]>` */
  traitClause(trait: DefId, args: readonly GenericArg[]): Clause;
  paramEnv(def: DefId): ParamEnv;
  paramEnvFrom(clauses: readonly Clause[]): ParamEnv;
  /** Undefined if an alias in it does not normalize. Lifetimes are erased. */
  normalize(ty: ParamEnvAnd<Ty>): Ty | undefined;
  prove(goal: ParamEnvAnd<Clause>): Proof;
}

export interface CheckOptions {
  /** `giltc`'s flags, such as `['--edition', '2024']`. */
  readonly args?: readonly string[];
  /** Files by path, read in place of those on disk. */
  readonly files?: ReadonlyMap<string, string>;
}

export interface Checked {
  /** `giltc`'s exit status. */
  readonly status: number;
  readonly diagnostics: readonly Diagnostic[];
  /** Undefined if the crate did not get through name resolution. */
  readonly tcx: TyCtxt | undefined;
}
