// AST: the crate and its items. Associated and foreign items are the same nodes as free ones.

import type { Ident, Span } from '../../span/span.ts';
import type { Delimited, TokenLit } from '../token.ts';
import type { Attribute, MacCall } from './attribute.ts';
import type { AnonConst, Block, Expr } from './expr.ts';
import type { CoroutineKind, Mutability, Node, NodeId, Safety } from './node.ts';
import type { Pat } from './pat.ts';
import type { FnRetTy, GenericBound, Generics, Path, TraitRef, Ty, WhereClause } from './ty.ts';

export interface ModSpans {
  /** The module's content, with its braces if it has any. */
  innerSpan: Span;
  /** Where a new `use` would go. */
  injectUseSpan: Span;
}

export interface Crate {
  id: NodeId;
  attrs: Attribute[];
  items: Item[];
  spans: ModSpans;
}

export type Visibility =
  | { kind: 'Public'; span: Span }
  /** `shorthand` is `pub(crate)`, as against `pub(in crate)`. */
  | { kind: 'Restricted'; span: Span; path: Path; id: NodeId; shorthand: boolean }
  | { kind: 'Inherited'; span: Span };

/** `default` or `final` as written; absent where neither is. */
export interface Defaultness {
  readonly kind: 'Default' | 'Final';
  readonly span: Span;
}

export interface StrLit {
  readonly token: TokenLit;
  readonly value: string;
  readonly span: Span;
}

/** `extern` or `extern "abi"`. */
export interface Extern {
  readonly abi: StrLit | undefined;
  readonly span: Span;
}

export interface FnHeader {
  constness: Span | undefined;
  coroutineKind: CoroutineKind | undefined;
  safety: Safety | undefined;
  ext: Extern | undefined;
}

/** `&self` is the pattern `self` with the type `&ImplicitSelf`. */
export interface Param extends Node {
  attrs: Attribute[];
  pat: Pat;
  ty: Ty;
}

export interface FnDecl {
  inputs: Param[];
  output: FnRetTy;
}

export interface FnSig {
  header: FnHeader;
  decl: FnDecl;
  span: Span;
}

/** A scoped impl, or the import of one, is an empty list with an `impl`. */
export type UseTree = { prefix: Path; span: Span } & (
  | { kind: 'Simple'; rename: Ident | undefined }
  | { kind: 'Nested'; items: { tree: UseTree; id: NodeId }[]; bracesSpan: Span; impl?: ItemOf<'Impl'> }
  | { kind: 'Glob' }
);

export interface FieldDef extends Node {
  attrs: Attribute[];
  vis: Visibility;
  safety: Safety | undefined;
  /** Absent in a tuple struct or variant. */
  ident: Ident | undefined;
  ty: Ty;
  default: AnonConst | undefined;
}

export interface VariantData {
  kind: 'Struct' | 'Tuple' | 'Unit';
  fields: FieldDef[];
  /** The constructor of a `Tuple` or `Unit`. */
  ctorId: NodeId;
  /** A syntax error may have lost some fields. */
  recovered: boolean;
}

export interface Variant extends Node {
  attrs: Attribute[];
  vis: Visibility;
  ident: Ident;
  data: VariantData;
  disrExpr: AnonConst | undefined;
}

export interface TraitImplHeader {
  defaultness: Defaultness | undefined;
  safety: Safety | undefined;
  /** The `!` of a negative impl. */
  negative: Span | undefined;
  traitRef: TraitRef;
}

export type ItemKind =
  /** `extern crate origName as ident;` */
  | { kind: 'ExternCrate'; ident: Ident; origName: string | undefined }
  | { kind: 'Use'; tree: UseTree }
  | { kind: 'Static'; ident: Ident; safety: Safety | undefined; mutbl: Mutability; ty: Ty; expr: Expr | undefined }
  | {
      kind: 'Const';
      ident: Ident;
      defaultness: Defaultness | undefined;
      generics: Generics;
      ty: Ty;
      expr: Expr | undefined;
      /** Written `type const`. */
      isTypeConst?: true;
    }
  | {
      kind: 'Fn';
      ident: Ident;
      defaultness: Defaultness | undefined;
      generics: Generics;
      sig: FnSig;
      body: Block | undefined;
    }
  | {
      kind: 'Mod';
      ident: Ident;
      safety: Safety | undefined;
      items: Item[];
      /** `mod m;` is `Unloaded` until expansion reads its file; `Failed` if that could not be read or parsed. */
      state: 'Inline' | 'Unloaded' | 'Loaded' | 'Failed';
      spans: ModSpans;
    }
  | { kind: 'ForeignMod'; externSpan: Span; safety: Safety | undefined; abi: StrLit | undefined; items: ForeignItem[] }
  | {
      kind: 'TyAlias';
      ident: Ident;
      defaultness: Defaultness | undefined;
      /** Its where clause is the one before the `=`. */
      generics: Generics;
      afterWhereClause: WhereClause;
      bounds: GenericBound[];
      ty: Ty | undefined;
    }
  | { kind: 'Enum'; ident: Ident; generics: Generics; variants: Variant[] }
  | { kind: 'Struct'; ident: Ident; generics: Generics; data: VariantData }
  | { kind: 'Union'; ident: Ident; generics: Generics; data: VariantData }
  | {
      kind: 'Trait';
      ident: Ident;
      constness: Span | undefined;
      safety: Safety | undefined;
      isAuto: boolean;
      generics: Generics;
      bounds: GenericBound[];
      items: AssocItem[];
    }
  | { kind: 'TraitAlias'; ident: Ident; constness: Span | undefined; generics: Generics; bounds: GenericBound[] }
  | {
      kind: 'Impl';
      generics: Generics;
      constness: Span | undefined;
      ofTrait: TraitImplHeader | undefined;
      selfTy: Ty;
      items: AssocItem[];
    }
  | { kind: 'MacCall'; mac: MacCall }
  /** The body of `macro m(a) { b }` is `{ (a) => { b } }`. */
  | { kind: 'MacroDef'; ident: Ident; body: Delimited; macroRules: boolean };

/** `span` starts at the visibility; `attrs` has the outer attributes, then the inner ones. */
export type Item = Node & {
  attrs: Attribute[];
  vis: Visibility;
  /** The paths in `#[define_opaque(..)]`. */
  defineOpaque?: { readonly id: NodeId; readonly path: Path }[];
} & ItemKind;
export type ItemOf<K extends Item['kind']> = Extract<Item, { kind: K }>;

export type AssocItem = ItemOf<'Const' | 'Fn' | 'TyAlias' | 'MacCall'>;
export type ForeignItem = ItemOf<'Static' | 'Fn' | 'TyAlias' | 'MacCall'>;
