// HIR paths, types, generics and bounds.

import type { Res as ResolvedRes } from '../../resolve/res.ts';
import type { DefId } from '../../span/def-id.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { LitValue } from '../../syntax/ast/attribute.ts';
import type { Mutability } from '../../syntax/ast.ts';
import type { Attributed, Definition, NodeBase } from './base.ts';
import type { Body, PatOf } from './expr.ts';

/** A local is its binding; in an or-pattern, that of the first alternative. */
export type Res = ResolvedRes<PatOf<'Binding'>>;

export interface Path {
  readonly span: Span;
  readonly res: Res;
  readonly segments: readonly PathSegment[];
}

/** Its span is that of its name. */
export interface PathSegment extends NodeBase<'PathSegment'> {
  readonly ident: Ident;
  /** `Err` where resolution is left to type checking. */
  readonly res: Res;
  /** Elided lifetimes are filled in, so `Ref<T>` has two arguments. */
  readonly args: GenericArgs | undefined;
  /** Missing type and const arguments are inferred: in expressions and patterns, when none is written. */
  readonly inferArgs: boolean;
}

/** Desugarings name a lang item by a `Resolved` path to its definition. */
export type QPath =
  | { readonly kind: 'Resolved'; readonly qself: Ty | undefined; readonly path: Path }
  | { readonly kind: 'TypeRelative'; readonly qself: Ty; readonly segment: PathSegment };

export interface GenericArgs {
  readonly args: readonly GenericArg[];
  readonly constraints: readonly AssocItemConstraint[];
  /** `Fn(A) -> B` is `ParenSugar`: a tuple argument and an `Output` constraint. */
  readonly parenthesized: 'No' | 'ParenSugar' | 'ReturnTypeNotation';
  /** With the brackets. Where none is written, the empty span after the segment's name. */
  readonly spanExt: Span;
}

/** Told apart by `node`. */
export type GenericArg = Lifetime | Ty | ConstArg | InferArg;

/** `_` as a generic argument, which may stand for a type or a constant. */
export type InferArg = NodeBase<'Infer'>;

export type AssocItemConstraint = NodeBase<'AssocItemConstraint'> & {
  readonly ident: Ident;
  readonly genArgs: GenericArgs | undefined;
} & (
    | { readonly kind: 'Equality'; readonly term: Ty | ConstArg }
    | { readonly kind: 'Bound'; readonly bounds: readonly GenericBound[] }
  );

export type LifetimeRes =
  | { readonly kind: 'Param'; readonly def: DefId }
  | { readonly kind: 'Static' | 'Infer' | 'ImplicitObjectLifetimeDefault' | 'Error' };

export interface Lifetime extends NodeBase<'Lifetime'> {
  /** `'_` when it is not written. */
  readonly ident: Ident;
  readonly res: LifetimeRes;
  /** `Implicit` is not written at all (`&T`, `Ref<T>`), `ExplicitAnonymous` is `'_`. */
  readonly syntax: 'Implicit' | 'ExplicitAnonymous' | 'ExplicitBound';
  /** Where it stands. A path's says what brackets a suggestion must supply: all, none, or only a comma (`Full`). */
  readonly source:
    | 'Reference'
    | 'PathMissingBrackets'
    | 'PathEmptyBrackets'
    | 'PathFullBrackets'
    | 'OutlivesBound'
    | 'PreciseCapturing'
    | 'Other';
}

export interface AnonConst extends NodeBase<'AnonConst'> {
  readonly def: DefId;
  readonly body: Body;
}

/**
 * `Path` is a bare const parameter, in braces or not; any other expression is `Anon`. Under `min_generic_const_args`
 * only a `const` block is `Anon`, any path is a `Path`, and the other kinds occur.
 */
export type ConstArg = NodeBase<'ConstArg'> &
  (
    | { readonly kind: 'Path'; readonly qpath: QPath }
    | { readonly kind: 'Anon'; readonly anon: AnonConst }
    | { readonly kind: 'Literal'; readonly lit: LitValue; readonly negated: boolean }
    | { readonly kind: 'Tup' | 'Array'; readonly elems: readonly ConstArg[] }
    | { readonly kind: 'TupleCall'; readonly qpath: QPath; readonly elems: readonly ConstArg[] }
    | { readonly kind: 'Struct'; readonly qpath: QPath; readonly fields: readonly ConstArgField[] }
    | { readonly kind: 'Infer' | 'Error' }
  );

export interface ConstArgField {
  readonly ident: Ident;
  readonly value: ConstArg;
  readonly span: Span;
}

/** An entry of an inline implementation environment. `id` is its key in the resolver's table. */
export interface InlineImpl {
  readonly id: number;
  readonly subject: Ty | undefined;
  readonly bound: PolyTraitRef;
  readonly span: Span;
}

export type Ty = NodeBase<'Ty'> & { env?: readonly InlineImpl[] } & (
    | { readonly kind: 'Slice'; readonly elem: Ty }
    | { readonly kind: 'Array'; readonly elem: Ty; readonly length: ConstArg }
    | { readonly kind: 'Ptr'; readonly ty: Ty; readonly mutbl: Mutability }
    | { readonly kind: 'Ref'; readonly lifetime: Lifetime; readonly ty: Ty; readonly mutbl: Mutability }
    | {
        readonly kind: 'FnPtr';
        readonly isUnsafe: boolean;
        readonly abi: string;
        /** Those of `for<..>`, then one for each elided lifetime. */
        readonly genericParams: readonly GenericParam[];
        readonly decl: FnDecl;
        readonly paramIdents: readonly (Ident | undefined)[];
      }
    | { readonly kind: 'Never' }
    | { readonly kind: 'Tup'; readonly elems: readonly Ty[] }
    | { readonly kind: 'Path'; readonly qpath: QPath }
    | { readonly kind: 'OpaqueDef'; readonly opaque: OpaqueTy }
    // `impl Trait` in the type of a `let`: an inferred type that must meet the bounds.
    | { readonly kind: 'TraitAscription'; readonly bounds: readonly GenericBound[] }
    | {
        readonly kind: 'TraitObject';
        readonly bounds: readonly PolyTraitRef[];
        readonly lifetime: Lifetime;
        readonly hasDyn: boolean;
      }
    | { readonly kind: 'Infer' }
    | { readonly kind: 'Err' }
  );

export type TyOf<K extends Ty['kind']> = Extract<Ty, { kind: K }>;

export interface OpaqueTy extends NodeBase<'OpaqueTy'> {
  readonly def: DefId;
  /** An `async fn` has the one bound `Future<Output = R>`. */
  readonly bounds: readonly GenericBound[];
  readonly origin: 'FnReturn' | 'AsyncFn' | 'TyAlias';
  /** The function or alias. */
  readonly owner: DefId;
  readonly inTraitOrImpl: 'Trait' | 'TraitImpl' | undefined;
}

export interface FnDecl {
  readonly inputs: readonly Ty[];
  /** Absent when no return type is written. */
  readonly output: Ty | undefined;
  /** That of `output`, or the empty span where it would be. */
  readonly outputSpan: Span;
  readonly cVariadic: boolean;
  /** `self`, `mut self`, `&self`, `&mut self`; `None` also for `self: T`. */
  readonly implicitSelf: 'Imm' | 'Mut' | 'RefImm' | 'RefMut' | 'None';
}

/** Its span is that of its path. */
export interface TraitRef extends NodeBase<'TraitRef'> {
  readonly path: Path;
}

export interface PolyTraitRef {
  readonly kind: 'Trait';
  /** Those of `for<..>`, then one for each lifetime elided in `Fn(..)`. */
  readonly boundGenericParams: readonly GenericParam[];
  readonly polarity: 'Positive' | 'Negative' | 'Maybe';
  readonly constness: { readonly kind: 'Always' | 'Maybe'; readonly span: Span } | undefined;
  readonly traitRef: TraitRef;
  readonly span: Span;
}

export interface PreciseCapturingParam {
  readonly node: 'PreciseCapturingParam';
  readonly ident: Ident;
  readonly res: Res;
}

export type GenericBound =
  | PolyTraitRef
  | { readonly kind: 'Outlives'; readonly lifetime: Lifetime; readonly span: Span }
  | { readonly kind: 'Use'; readonly args: readonly (Lifetime | PreciseCapturingParam)[]; readonly span: Span };

/** Inline bounds are among the predicates of the `Generics`. */
export type GenericParam = Definition<'GenericParam'> & {
  /** `'_` for an elided lifetime; the text `impl Trait` for a synthetic parameter. */
  readonly ident: Ident;
  readonly colonSpan: Span | undefined;
  readonly source: 'Generics' | 'Binder';
} & (
    | { readonly kind: 'Lifetime'; readonly lifetimeKind: 'Explicit' | 'Elided' | 'Error' }
    | { readonly kind: 'Type'; readonly default: Ty | undefined; readonly synthetic: boolean }
    | { readonly kind: 'Const'; readonly ty: Ty; readonly default: ConstArg | undefined }
  );

export type WherePredicate = Attributed<'WherePredicate'> & {
  readonly origin: 'WhereClause' | 'GenericParam' | 'ImplTrait';
} & (
    | {
        readonly kind: 'Bound';
        readonly boundGenericParams: readonly GenericParam[];
        readonly boundedTy: Ty;
        readonly bounds: readonly GenericBound[];
      }
    | { readonly kind: 'Region'; readonly lifetime: Lifetime; readonly bounds: readonly GenericBound[] }
  );

export interface Generics {
  /** Those written, then elided lifetimes, then those of `impl Trait` arguments. */
  readonly params: readonly GenericParam[];
  /** Inline bounds, then the where clause, then the bounds of `impl Trait` arguments. */
  readonly predicates: readonly WherePredicate[];
  readonly hasWhereClausePredicates: boolean;
  readonly whereClauseSpan: Span;
  readonly span: Span;
}
