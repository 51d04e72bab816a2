// What name resolution hands to lowering and to the type context.

import type { CrateNum, DefId, Visibility } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { NodeId } from '../syntax/ast.ts';
import type { DefFacts, ExternCrate, ModChild } from './extern-crate.ts';
import type { NameUse } from './name-uses.ts';
import type { FreshLifetime, LifetimeRes, PartialRes, PerNs, Res } from './res.ts';
import type { ScopedImpls } from './scoped-impls.ts';

export interface TraitCandidate {
  readonly def: DefId;
  /** The `use` items through which the trait is in scope. Picking one of its methods uses them. */
  readonly importIds: readonly DefId[];
  /** The trait's name is ambiguous between glob imports. */
  readonly lintAmbiguous: boolean;
}

/** How far an item can be seen, by ever more indirect means. */
export interface EffectiveVisibility {
  direct: Visibility;
  reexported: Visibility;
  reachable: Visibility;
  reachableThroughImplTrait: Visibility;
}

/** A type that `#[define_opaque(..)]` names for the opaque types in it. */
export interface OpaqueHolder {
  readonly def: DefId;
  readonly span: Span;
}

export interface MainDefinition {
  readonly res: Res;
  readonly isImport: boolean;
  readonly span: Span;
}

export interface ResolverOutputs {
  readonly krate: CrateNum;
  /**
   * Items (nested use trees too), variants, constructors, fields, generic parameters, closures, anonymous and inline
   * constants, `impl Trait` types (a `TyParam` in argument position, else an `OpaqueTy`), and the closure and opaque
   * return type of an `async fn`.
   */
  readonly nodeIdToDefId: ReadonlyMap<NodeId, DefId>;
  /**
   * By the id of the expression, pattern, type, trait reference or visibility that holds the path, and of each path
   * segment. An identifier pattern has `Local` (of the first alternative's binding) or the item that it names. An
   * item of a trait impl has the trait's item.
   */
  readonly partialResMap: ReadonlyMap<NodeId, PartialRes>;
  /** By the id of a simple use tree. */
  readonly importResMap: ReadonlyMap<NodeId, Partial<PerNs<Res>>>;
  /** From a labelled `break` or `continue` to its loop or block expression. Absent after an error. */
  readonly labelResMap: ReadonlyMap<NodeId, NodeId>;
  /** By a lifetime's id. A `&T` type and a path segment that elide lifetimes have an `ElidedAnchor`. */
  readonly lifetimesResMap: ReadonlyMap<NodeId, LifetimeRes>;
  /** By binder: the parameters that elided lifetimes add after the written ones. */
  readonly extraLifetimeParamsMap: ReadonlyMap<NodeId, readonly FreshLifetime[]>;
  /** The functions and function pointer types whose return type may elide lifetimes. */
  readonly lifetimeElisionAllowed: ReadonlySet<NodeId>;
  /** By method call, and by path with unresolved segments: the traits in scope that have an item of that name. */
  readonly traitMap: ReadonlyMap<NodeId, readonly TraitCandidate[]>;
  readonly visibilities: ReadonlyMap<DefId, Visibility>;
  /** Through modules and re-exports alone. The privacy pass adds what interfaces make reachable. */
  readonly effectiveVisibilities: ReadonlyMap<DefId, EffectiveVisibility>;
  /** Of each module, enum and trait. */
  readonly moduleChildren: ReadonlyMap<DefId, readonly ModChild[]>;
  readonly defFacts: ReadonlyMap<DefId, DefFacts>;
  /** The local impls of each trait, in source order. */
  readonly traitImpls: ReadonlyMap<DefId, readonly DefId[]>;
  /** By item, what its `#[define_opaque(..)]` names. */
  readonly definedOpaques: ReadonlyMap<DefId, readonly OpaqueHolder[]>;
  /** From an `extern crate` item to its crate. */
  readonly externCrateMap: ReadonlyMap<DefId, CrateNum>;
  /** Imports that are unused unless the type checker picks a method through them. */
  readonly maybeUnusedTraitImports: ReadonlySet<DefId>;
  /** From the span of `str` or `u8` in a path to the whole path, where `std::` before it would resolve. */
  readonly confusedTypeWithStdModule: ReadonlyMap<string, Span>;
  /** The names that were used through a glob import. */
  readonly globImportedNames: ReadonlySet<string>;
  readonly scopedImpls: ScopedImpls | undefined;
  readonly mainDef: MainDefinition | undefined;
  /** Empty unless they were asked for. */
  readonly nameUses: readonly NameUse[];
}

/** The view of a resolved crate that its dependents get. */
export function externCrateOf({ krate, moduleChildren, defFacts }: ResolverOutputs): ExternCrate {
  return {
    krate,
    childrenOf: (module) => moduleChildren.get(module) ?? [],
    factsOf: (def) => defFacts.get(def) ?? { vis: undefined, attrs: [], headSpan: def.span },
  };
}
