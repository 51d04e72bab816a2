// HIR items and their parts.

import type { DefId } from '../../span/def-id.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { Mutability } from '../../syntax/ast.ts';
import type { Definition } from './base.ts';
import type { Body } from './expr.ts';
import type { AnonConst, ConstArg, FnDecl, GenericBound, Generics, PathSegment, Res, TraitRef, Ty } from './ty.ts';

export interface FnHeader {
  readonly isUnsafe: boolean;
  readonly isConst: boolean;
  /** The span of the `async` keyword. */
  readonly asyncSpan: Span | undefined;
  /** `Rust` where none is written. */
  readonly abi: string;
}

export interface FnSig {
  readonly header: FnHeader;
  readonly decl: FnDecl;
  readonly span: Span;
}

export interface FieldDef extends Definition<'Field'> {
  /** A positional field is named by its index. */
  readonly ident: Ident;
  readonly visSpan: Span;
  readonly ty: Ty;
  readonly default: AnonConst | undefined;
}

export interface VariantData {
  readonly kind: 'Struct' | 'Tuple' | 'Unit';
  readonly fields: readonly FieldDef[];
  readonly ctor: DefId | undefined;
  /** The parser skipped something, so fields may be missing. */
  readonly recovered: boolean;
}

export interface Variant extends Definition<'Variant'> {
  readonly ident: Ident;
  readonly data: VariantData;
  readonly discriminant: AnonConst | undefined;
}

/** An unnamed item has an empty name, and one that cannot be generic has empty generics. */
interface Owner<Tag extends string> extends Definition<Tag> {
  readonly ident: Ident;
  readonly visSpan: Span;
  readonly generics: Generics;
}

export interface TraitImplHeader {
  readonly traitRef: TraitRef;
  readonly isUnsafe: boolean;
  /** The span of the `!` of a negative impl. */
  readonly negativeSpan: Span | undefined;
  readonly defaultSpan: Span | undefined;
}

/** A `type const` has a `value` in place of a `body`. A trait's constant may have neither. */
export interface ConstParts {
  readonly kind: 'Const';
  readonly ty: Ty;
  readonly isTypeConst: boolean;
  readonly body: Body | undefined;
  readonly value: ConstArg | undefined;
}

export type Item = Owner<'Item'> &
  (
    | { readonly kind: 'ExternCrate'; readonly originalName: string | undefined }
    | {
        /** One item for each leaf of a `use` tree, and a `ListStem` for the tree itself. */
        readonly kind: 'Use';
        readonly useKind: 'Single' | 'Glob' | 'ListStem';
        readonly pathSpan: Span;
        readonly segments: readonly PathSegment[];
        /** One for each namespace in which the path resolves. */
        readonly resolutions: readonly Res[];
      }
    | { readonly kind: 'Static'; readonly mutbl: Mutability; readonly ty: Ty; readonly body: Body }
    | ConstParts
    | {
        readonly kind: 'Fn';
        readonly sig: FnSig;
        /** Absent for the library's functions. */
        readonly body: Body | undefined;
      }
    | { readonly kind: 'Macro'; readonly macroRules: boolean }
    | { readonly kind: 'Mod'; readonly items: readonly Item[]; readonly innerSpan: Span; readonly injectUseSpan: Span }
    | { readonly kind: 'ForeignMod'; readonly abi: string; readonly items: readonly ForeignItem[] }
    | { readonly kind: 'GlobalAsm' }
    | { readonly kind: 'TyAlias'; readonly ty: Ty }
    | { readonly kind: 'Enum'; readonly variants: readonly Variant[] }
    | { readonly kind: 'Struct'; readonly data: VariantData }
    | { readonly kind: 'Union'; readonly data: VariantData }
    | {
        readonly kind: 'Trait';
        readonly isAuto: boolean;
        readonly isUnsafe: boolean;
        readonly isConst: boolean;
        readonly bounds: readonly GenericBound[];
        readonly items: readonly TraitItem[];
      }
    | { readonly kind: 'TraitAlias'; readonly isConst: boolean; readonly bounds: readonly GenericBound[] }
    | {
        readonly kind: 'Impl';
        readonly ofTrait: TraitImplHeader | undefined;
        readonly isConst: boolean;
        readonly selfTy: Ty;
        readonly items: readonly ImplItem[];
      }
  );

export type ItemOf<K extends Item['kind']> = Extract<Item, { kind: K }>;

export type TraitItem = Owner<'TraitItem'> &
  (
    | ConstParts
    | {
        readonly kind: 'Fn';
        readonly sig: FnSig;
        readonly body: Body | undefined;
        readonly paramIdents: readonly (Ident | undefined)[];
      }
    | { readonly kind: 'Type'; readonly bounds: readonly GenericBound[]; readonly ty: Ty | undefined }
  );

export type ImplItem = Owner<'ImplItem'> & {
  readonly isDefault: boolean;
  /** What it implements; absent in an inherent impl, and where resolution failed. */
  readonly traitItem: DefId | undefined;
} & (
    | ConstParts
    | { readonly kind: 'Fn'; readonly sig: FnSig; readonly body: Body | undefined }
    | { readonly kind: 'Type'; readonly ty: Ty }
  );

export type ForeignItem = Owner<'ForeignItem'> &
  (
    | { readonly kind: 'Fn'; readonly sig: FnSig; readonly paramIdents: readonly (Ident | undefined)[] }
    | { readonly kind: 'Static'; readonly ty: Ty; readonly mutbl: Mutability; readonly isUnsafe: boolean }
    | { readonly kind: 'Type' }
  );
