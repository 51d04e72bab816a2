// How the resolver sees another crate, and how it finds one.

import type { SyntaxExtension } from '../expand/extension.ts';
import type { StrippedItem } from '../expand/resolver.ts';
import type { CrateNum, DefId, Visibility } from '../span/def-id.ts';
import type { Ident, Span } from '../span/span.ts';
import type { Attribute } from '../syntax/ast.ts';
import type { Res } from './res.ts';
import type { ScopedImpls } from './scoped-impls.ts';

/** A name in a module, enum or trait. Its namespace is `namespaceOf(res)`. */
export interface ModChild {
  readonly ident: Ident;
  readonly res: Res<never>;
  readonly vis: Visibility;
  /** The `use` or `extern crate` item that brings the name in; `undefined` where it is defined here. */
  readonly reexport: DefId | undefined;
  /** What a second glob import gives the same name. */
  readonly ambiguousWith?: ModChild;
}

/** What name resolution needs to know of a definition besides its `DefId`. */
export interface DefFacts {
  /** `undefined` for what has none: parameters, closures, anonymous constants. */
  readonly vis: Visibility | undefined;
  /** A module marked `#[rustc_gilt_partial]` declares only some of its names. */
  readonly attrs: readonly Attribute[];
  /** An item's header, as diagnostics point at it. */
  readonly headSpan: Span;
  /** Of a struct, union or variant. */
  readonly fields?: readonly DefId[];
  /** Of a tuple or unit struct or variant. */
  readonly ctor?: DefId;
  /** Of an associated function. */
  readonly hasSelf?: boolean;
  /** How many lifetime parameters a type, trait or alias declares. */
  readonly lifetimeCount?: number;
  /** Of a struct: its public inherent functions that build one without a `self`, and whether `Default` does. */
  readonly constructors?: readonly { readonly name: string; readonly arity: number }[];
  readonly implementsDefault?: boolean;
  /** Of a macro: what `compileMacro` made of it in its own crate. */
  readonly extension?: SyntaxExtension;
  /** Of a module: the items that a `cfg` removed from it. */
  readonly strippedItems?: readonly StrippedItem[];
  /** Of a crate's root. */
  readonly scopedImpls?: ScopedImpls;
}

/** Immutable, so that compilations can share it. Both methods return plain data. */
export interface ExternCrate {
  readonly krate: CrateNum;
  /** Of a module, enum or trait, in the order of definition. Private children too. */
  childrenOf(module: DefId): readonly ModChild[];
  factsOf(def: DefId): DefFacts;
}

export interface CrateLoader {
  /** The names that `--extern` puts in the extern prelude. */
  readonly externPreludeNames: readonly string[];
  /**
   * Finds a crate through `--extern`, `-L` or the library. Where there is none it reports why at `span` (E0463);
   * without a span the lookup is speculative and silent.
   */
  load(name: string, span: Span | undefined): ExternCrate | undefined;
  /** The crate of any foreign `DefId`, indirect dependencies included. */
  crateOf(krate: CrateNum): ExternCrate;
}
