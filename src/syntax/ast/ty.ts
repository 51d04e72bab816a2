// AST: paths, types, bounds and generics.

import type { Ident, Span } from '../../span/span.ts';
import type { Attribute, MacCall } from './attribute.ts';
import type { AnonConst } from './expr.ts';
import type { Extern, FnDecl } from './item.ts';
import type { Mutability, Node, NodeId, Safety } from './node.ts';

/** `::a` starts with a segment named `PATH_ROOT`. */
export interface Path {
  span: Span;
  segments: PathSegment[];
}

export interface PathSegment {
  id: NodeId;
  ident: Ident;
  args: GenericArgs | undefined;
}

/** In `<T as a::Trait>::Item` the path is `a::Trait::Item`, and `position` (2) counts the trait's segments. */
export interface QSelf {
  ty: Ty;
  pathSpan: Span;
  position: number;
}

export interface Lifetime {
  kind: 'Lifetime';
  id: NodeId;
  ident: Ident;
}

export type GenericArgs = AngleBracketedArgs | ParenthesizedArgs | { kind: 'ParenthesizedElided'; span: Span };

export interface AngleBracketedArgs {
  kind: 'AngleBracketed';
  span: Span;
  args: AngleBracketedArg[];
}

export interface ParenthesizedArgs {
  kind: 'Parenthesized';
  span: Span;
  inputs: Ty[];
  inputsSpan: Span;
  output: FnRetTy;
}

export type Term = { kind: 'Type'; ty: Ty } | { kind: 'Const'; value: AnonConst };
export type GenericArg = Lifetime | Term;
export type AngleBracketedArg = GenericArg | AssocItemConstraint;

/** `Item = T` has a `term`; `Item: Bound` has none. */
export interface AssocItemConstraint extends Node {
  kind: 'Constraint';
  ident: Ident;
  genArgs: GenericArgs | undefined;
  term: Term | undefined;
  bounds: GenericBound[];
}

/** `Default` spans the place where a return type would go. */
export type FnRetTy = { kind: 'Default'; span: Span } | { kind: 'Ty'; ty: Ty };

export type TyKind =
  | { kind: 'Slice'; elem: Ty }
  | { kind: 'Array'; elem: Ty; len: AnonConst }
  | { kind: 'Ptr'; ty: Ty; mutbl: Mutability }
  | { kind: 'Ref'; lifetime: Lifetime | undefined; ty: Ty; mutbl: Mutability }
  | { kind: 'PinnedRef'; lifetime: Lifetime | undefined; ty: Ty; mutbl: Mutability }
  | {
      kind: 'FnPtr';
      safety: Safety | undefined;
      ext: Extern | undefined;
      genericParams: GenericParam[];
      decl: FnDecl;
      declSpan: Span;
    }
  | { kind: 'UnsafeBinder'; genericParams: GenericParam[]; ty: Ty }
  | { kind: 'Never' }
  | { kind: 'Tup'; elems: Ty[] }
  | { kind: 'Path'; qself: QSelf | undefined; path: Path }
  | { kind: 'TraitObject'; bounds: GenericBound[]; syntax: 'Dyn' | 'None' }
  | { kind: 'ImplTrait'; opaqueId: NodeId; bounds: GenericBound[] }
  | { kind: 'Paren'; ty: Ty }
  | { kind: 'Infer' }
  | { kind: 'ImplicitSelf' }
  | { kind: 'MacCall'; mac: MacCall }
  | { kind: 'CVarArgs' }
  | { kind: 'Err' };

/** `Trait in source`, of `Type as Trait in source`. The source `::` is absent. */
export interface InlineImpl {
  /** In the `where` list of a qualified path, the type that the entry is for. */
  subject: Ty | undefined;
  bound: PolyTraitRef;
  source: Path | undefined;
  span: Span;
}

export type Ty = Node & TyKind & { env?: InlineImpl[] };
export type TyOf<K extends Ty['kind']> = Extract<Ty, { kind: K }>;

export interface TraitRef {
  path: Path;
  refId: NodeId;
}

export interface TraitBoundModifiers {
  /** `const` is `Always`, `[const]` is `Maybe`. */
  readonly constness: { readonly kind: 'Always' | 'Maybe'; readonly span: Span } | undefined;
  readonly asyncness: Span | undefined;
  readonly polarity: { readonly kind: 'Negative' | 'Maybe'; readonly span: Span } | undefined;
}

export const NO_MODIFIERS: TraitBoundModifiers = { constness: undefined, asyncness: undefined, polarity: undefined };

export interface PolyTraitRef {
  kind: 'Trait';
  boundGenericParams: GenericParam[];
  modifiers: TraitBoundModifiers;
  traitRef: TraitRef;
  span: Span;
  parens: boolean;
}

export type PreciseCapturingArg = Lifetime | { kind: 'Arg'; path: Path; id: NodeId };

export type GenericBound =
  | PolyTraitRef
  | { kind: 'Outlives'; lifetime: Lifetime; span: Span }
  | { kind: 'Use'; args: PreciseCapturingArg[]; span: Span };

export type GenericParamKind =
  | { kind: 'Lifetime' }
  | { kind: 'Type'; default: Ty | undefined }
  | { kind: 'Const'; ty: Ty; default: AnonConst | undefined };

/** `span` is the name, through the default if there is one; a const parameter's starts at `const`. */
export type GenericParam = Node & {
  ident: Ident;
  attrs: Attribute[];
  bounds: GenericBound[];
  colonSpan: Span | undefined;
} & GenericParamKind;

export interface Generics {
  params: GenericParam[];
  whereClause: WhereClause;
  span: Span;
}

export interface WhereClause {
  hasWhereToken: boolean;
  predicates: WherePredicate[];
  span: Span;
}

export type WherePredicateKind =
  | { kind: 'BoundPredicate'; boundGenericParams: GenericParam[]; boundedTy: Ty; bounds: GenericBound[] }
  | { kind: 'RegionPredicate'; lifetime: Lifetime; bounds: GenericBound[] }
  | { kind: 'EqPredicate'; lhsTy: Ty; rhsTy: Ty };

export type WherePredicate = Node & { attrs: Attribute[] } & WherePredicateKind;
