// What checking a body found out about its nodes. Closures and inline constants share their root's results.

import type * as hir from '../hir/hir.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import { EMPTY_LIST } from './intern.ts';
import { TYPES } from './make.ts';
import { NodeTable } from './node-table.ts';
import type { FnSig, GenericArgs, PolyFnSig, Ty } from './ty.ts';
import type { CapturedPlace, ClosureFakeRead, HirPlace } from './upvars.ts';
import type { UserType } from './user-types.ts';

/** One implicit step from an expression's own type to the type that its context takes. */
export interface Adjustment {
  readonly kind:
    | 'NeverToAny'
    | 'Deref'
    | 'OverloadedDeref'
    | 'Borrow'
    | 'RawBorrow'
    | 'ReifyFnPointer'
    | 'UnsafeFnPointer'
    | 'ClosureFnPointer'
    | 'MutToConstPointer'
    | 'Unsize';
  /** The type after this step; that of a borrow tells whether it is mutable. */
  readonly target: Ty;
  /** Of an `OverloadedDeref`: whether it calls `deref_mut`, and the span of that call. */
  readonly isMutable?: boolean;
  readonly span?: Span;
  /** Of a mutable `Borrow`: it takes full effect only when it is first used. */
  readonly isTwoPhase?: boolean;
}

export type BindingMode = 'Move' | 'Ref' | 'RefMut';

export interface Transmute {
  readonly span: Span;
  readonly from: Ty;
  readonly to: Ty;
}

/** A field that `offset_of!` names, by its indices. A tuple's has no definition. */
export interface OffsetStep {
  readonly variant: number;
  readonly field: number;
  readonly def: DefId | undefined;
}

/** Which reference a `&` pattern matches where default binding modes have looked through one. */
export type EatenReference = 'Inherited' | 'Real' | 'Both';

export class TypeckResults {
  /** Of expressions, blocks, patterns, parameters, `let` statements and written types. Regions are erased. */
  readonly nodeTypes: NodeTable<hir.Node, Ty>;
  /** The generic arguments of paths, method calls and overloaded operators. */
  readonly nodeArgs: NodeTable<hir.Node, GenericArgs>;
  /** What a method call, a type-relative path or an overloaded operator, call or index (no built-in one) names; `Err` if nothing. */
  readonly typeDependentDefs: NodeTable<hir.Node, DefId | 'Err'>;
  /** The field that a field access, an `ExprField` or a `PatField` names. A tuple's has no entry. */
  readonly fields: NodeTable<hir.Node, DefId>;
  /** Its position in the variant or tuple. */
  readonly fieldIndices: NodeTable<hir.Node, number>;
  readonly adjustments: NodeTable<hir.Expr, readonly Adjustment[]>;
  readonly bindingModes: NodeTable<hir.Pat, BindingMode>;
  /** The reference types that default binding modes looked through, outermost first. */
  readonly patAdjustments: NodeTable<hir.Pat, readonly Ty[]>;
  /** Only under the experimental rules. A pattern that matches just the inherited reference dereferences nothing. */
  readonly eatenReferences = new Map<hir.Pat, EatenReference>();
  /** The fields that `offset_of!` names. */
  readonly offsetOfFields: NodeTable<hir.Expr, readonly OffsetStep[]>;
  /** By the written type of a `let`, cast or ascription; or by the path, method call or struct that has arguments. */
  readonly userProvidedTypes: NodeTable<hir.Node, UserType>;
  /** The casts that are mere coercions. */
  readonly coercionCasts = new Set<hir.Expr>();
  /** The signature of a function or closure as its own body sees it. */
  readonly liberatedFnSigs = new Map<DefId, FnSig>();
  /** In the order of the closure's fields. The parts of one variable stand together. */
  readonly closureCaptures = new Map<DefId, readonly CapturedPlace[]>();
  readonly closureFakeReads = new Map<DefId, readonly ClosureFakeRead[]>();
  /** A closure's signature as it is written, not tupled. Its holes are those of a `UserType`. */
  readonly userProvidedSigs = new Map<DefId, PolyFnSig>();
  /** For a closure that is not `Fn`: the use that made it so, and the place used. */
  readonly closureKindOrigins = new Map<DefId, { readonly span: Span; readonly place: HirPlace }>();
  /** The opaque types that the body defines, in terms of their own parameters. */
  readonly hiddenTypes = new Map<DefId, { readonly ty: Ty; readonly span: Span }>();
  /** The `use` items that brought the trait of a called method into scope. */
  readonly usedTraitImports = new Set<DefId>();
  /** Their sizes are compared once the body has been borrow-checked. */
  transmutes: readonly Transmute[] = [];
  taintedByErrors = false;

  /** `owner` is the item that the body lies in. */
  constructor(owner: DefId) {
    this.nodeTypes = new NodeTable(owner);
    this.nodeArgs = new NodeTable(owner);
    this.typeDependentDefs = new NodeTable(owner);
    this.fields = new NodeTable(owner);
    this.fieldIndices = new NodeTable(owner);
    this.adjustments = new NodeTable(owner);
    this.bindingModes = new NodeTable(owner);
    this.patAdjustments = new NodeTable(owner);
    this.offsetOfFields = new NodeTable(owner);
    this.userProvidedTypes = new NodeTable(owner);
  }

  nodeType(node: hir.Node): Ty {
    return this.nodeTypes.get(node) ?? TYPES.error;
  }

  exprTyAdjusted(expr: hir.Expr): Ty {
    return this.adjustments.get(expr)?.at(-1)?.target ?? this.nodeType(expr);
  }

  argsOf(node: hir.Node): GenericArgs {
    return this.nodeArgs.get(node) ?? EMPTY_LIST;
  }

  typeDependentDef(node: hir.Node): DefId | undefined {
    const def = this.typeDependentDefs.get(node);
    return def === 'Err' ? undefined : def;
  }

  /** `node` is the expression, pattern or type that holds the path. */
  qpathRes(qpath: hir.QPath, node: hir.Node): hir.Res {
    if (qpath.kind === 'Resolved') return qpath.path.res;
    const def = this.typeDependentDef(node);
    return def ? { kind: 'Def', def } : { kind: 'Err' };
  }
}
