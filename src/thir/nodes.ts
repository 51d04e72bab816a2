// The typed tree of one body, from which MIR is built. Method calls, overloaded operators and every implicit
// adjustment are spelled out, and each expression of the HIR is wrapped in its `Scope`. Regions are erased.

import type * as hir from '../hir/hir.ts';
import type { Binding } from '../hir/inspect/patterns.ts';
import type { DefId } from '../span/def-id.ts';
import type { Span } from '../span/span.ts';
import type { LitValue, BinOp as WrittenBinOp } from '../syntax/ast.ts';
import type { AdtDef } from '../types/items.ts';
import type { Const, FnSig, GenericArgs, Ty } from '../types/ty.ts';
import type { OffsetStep } from '../types/typeck-results.ts';
import type { UserType, UserTypeAnnotation } from '../types/user-types.ts';
import type { Scope, ScopeTree } from './scopes/tree.ts';

/** A closure, a coroutine and an inline constant each have their own. */
export interface Thir {
  readonly def: DefId;
  /** Liberated and normalized, with the regions erased; absent for a constant. A closure's inputs are not tupled. */
  readonly sig: FnSig | undefined;
  readonly returnTy: Ty;
  /** A closure or coroutine has itself as the first. A coroutine then has what it is resumed with. */
  readonly params: readonly Param[];
  readonly value: Expr;
  readonly scopes: ScopeTree;
  /** Around the parameters and the value, the first outside the second. */
  readonly callSiteScope: Scope;
  readonly argumentsScope: Scope;
}

export interface Param {
  /** Absent for the implicit parameters of a closure or coroutine, as are `tySpan` and `node`. */
  readonly pat: Pat | undefined;
  readonly ty: Ty;
  /** Also absent where a closure's parameter has no written type. */
  readonly tySpan: Span | undefined;
  readonly selfKind: hir.FnDecl['implicitSelf'];
  readonly node: hir.Param | undefined;
}

export interface Block {
  readonly targetedByBreak: boolean;
  readonly regionScope: Scope;
  readonly span: Span;
  readonly stmts: readonly Stmt[];
  readonly expr: Expr | undefined;
  /** Its `rules` say whether it is `unsafe`. */
  readonly node: hir.Block;
}

export type Stmt =
  | { readonly kind: 'Expr'; readonly scope: Scope; readonly expr: Expr }
  | {
      readonly kind: 'Let';
      /** That of the variables. */
      readonly remainderScope: Scope;
      /** That of the initializer's temporaries. */
      readonly initScope: Scope;
      /** A written type is among its `ascriptions`. */
      readonly pattern: Pat;
      readonly initializer: Expr | undefined;
      readonly elseBlock: Block | undefined;
      readonly node: hir.LetStmt;
      /** From `let` to the end of the initializer. */
      readonly span: Span;
    };

export interface Arm {
  readonly pattern: Pat;
  readonly guard: Expr | undefined;
  readonly body: Expr;
  readonly node: hir.Arm;
  readonly scope: Scope;
  /** Inside `scope`, around the guard and the body. */
  readonly guardScope: Scope;
  readonly span: Span;
}

export type BinOp = Exclude<WrittenBinOp, '&&' | '||'>;

/** `TwoPhase` is a mutable autoref; `ClosureCapture` is the unique borrow by which a closure captures. */
export type BorrowKind = 'Shared' | 'Mut' | 'TwoPhase' | 'ClosureCapture';

export type PointerCoercion =
  'ReifyFnPointer' | 'UnsafeFnPointer' | 'ClosureFnPointer' | 'MutToConstPointer' | 'ArrayToPointer' | 'Unsize';

export interface FieldExpr {
  readonly field: number;
  readonly expr: Expr;
}

/** `..base`, with the type of every field of the struct. Default field values are among the `fields` instead. */
export interface AdtBase {
  readonly expr: Expr;
  readonly fieldTypes: readonly Ty[];
}

export interface FakeRead {
  readonly place: Expr;
  readonly cause: 'ForLet' | 'ForMatchedPlace';
  /** The closure that does the reading. */
  readonly closure: DefId;
  readonly node: hir.Node;
}

interface ExprBase {
  readonly ty: Ty;
  readonly span: Span;
  /** Where a temporary that holds this value is dropped; undefined if never, as in the value of a constant. */
  readonly tempLifetime: Scope | undefined;
}

export type ExprKind =
  /** Lint levels are those of `node`. */
  | { readonly kind: 'Scope'; readonly regionScope: Scope; readonly node: hir.Expr; readonly value: Expr }
  | {
      readonly kind: 'If';
      readonly ifThenScope: Scope;
      readonly cond: Expr;
      readonly thenExpr: Expr;
      readonly elseExpr: Expr | undefined;
    }
  | {
      readonly kind: 'Call';
      readonly fun: Expr;
      readonly args: readonly Expr[];
      /** False for an overloaded operator. */
      readonly fromHirCall: boolean;
      /** The call without its receiver. */
      readonly fnSpan: Span;
    }
  /** Of a reference, a raw pointer or a box. */
  | { readonly kind: 'Deref'; readonly arg: Expr }
  | { readonly kind: 'Binary' | 'AssignOp'; readonly op: BinOp; readonly lhs: Expr; readonly rhs: Expr }
  | { readonly kind: 'LogicalOp'; readonly op: '&&' | '||'; readonly lhs: Expr; readonly rhs: Expr }
  | { readonly kind: 'Unary'; readonly op: '!' | '-'; readonly arg: Expr }
  /** An `as` that is no coercion. Its source may be an enum without fields. */
  | { readonly kind: 'Cast'; readonly source: Expr }
  /** Makes a value of a place. */
  | { readonly kind: 'Use'; readonly source: Expr }
  | { readonly kind: 'NeverToAny'; readonly source: Expr }
  | {
      readonly kind: 'PointerCoercion';
      readonly cast: PointerCoercion;
      readonly source: Expr;
      readonly isFromAsCast: boolean;
    }
  | { readonly kind: 'Loop'; readonly body: Expr }
  | { readonly kind: 'Let'; readonly expr: Expr; readonly pat: Pat }
  | {
      readonly kind: 'Match';
      readonly scrutinee: Expr;
      readonly arms: readonly Arm[];
      readonly source: hir.MatchSource;
    }
  | { readonly kind: 'Block'; readonly block: Block }
  | { readonly kind: 'Assign'; readonly lhs: Expr; readonly rhs: Expr }
  | { readonly kind: 'Field'; readonly lhs: Expr; readonly variant: number; readonly field: number }
  /** Of an array or a slice, by a `usize`. */
  | { readonly kind: 'Index'; readonly lhs: Expr; readonly index: Expr }
  | { readonly kind: 'VarRef'; readonly variable: Binding }
  /** A variable from outside the closure. What is captured may be a part of it. */
  | { readonly kind: 'UpvarRef'; readonly closure: DefId; readonly variable: Binding }
  | { readonly kind: 'Borrow'; readonly borrowKind: BorrowKind; readonly arg: Expr }
  | { readonly kind: 'RawBorrow'; readonly mutable: boolean; readonly arg: Expr }
  /** `label` is the scope of the `Scope` around a loop, or the `regionScope` of a block. */
  | { readonly kind: 'Break'; readonly label: Scope; readonly value: Expr | undefined }
  | { readonly kind: 'Continue'; readonly label: Scope }
  | { readonly kind: 'Return'; readonly value: Expr | undefined }
  /** `args` are the identity arguments of the enclosing item. */
  | { readonly kind: 'ConstBlock'; readonly def: DefId; readonly args: GenericArgs }
  | { readonly kind: 'Repeat'; readonly value: Expr; readonly count: Const }
  | { readonly kind: 'Array'; readonly fields: readonly Expr[] }
  | { readonly kind: 'Tuple'; readonly fields: readonly Expr[] }
  | {
      /** A struct literal, a unit constructor, or the call of a tuple constructor. */
      readonly kind: 'Adt';
      readonly adt: AdtDef;
      readonly variant: number;
      readonly args: GenericArgs;
      readonly userTy: UserType | undefined;
      /** In the order written. */
      readonly fields: readonly FieldExpr[];
      readonly base: AdtBase | undefined;
    }
  | {
      readonly kind: 'PlaceTypeAscription' | 'ValueTypeAscription';
      readonly source: Expr;
      readonly userTy: UserType | undefined;
      readonly userTySpan: Span;
    }
  | {
      /** Also a coroutine or an async closure: `ty` tells. */
      readonly kind: 'Closure';
      readonly def: DefId;
      /** One for each capture, in their order: the place, or a borrow of it. */
      readonly upvars: readonly Expr[];
      readonly fakeReads: readonly FakeRead[];
    }
  | { readonly kind: 'Literal'; readonly lit: LitValue; readonly negated: boolean }
  /** An integer that is not written as a literal. */
  | { readonly kind: 'NonHirLiteral'; readonly value: bigint }
  /** A function item or a tuple constructor. */
  | { readonly kind: 'ZstLiteral'; readonly userTy: UserType | undefined }
  | {
      readonly kind: 'NamedConst';
      readonly def: DefId;
      readonly args: GenericArgs;
      readonly userTy: UserType | undefined;
    }
  | { readonly kind: 'ConstParam'; readonly param: Const; readonly def: DefId }
  /** A pointer to a static; the static itself is a `Deref` of this. It is raw for a mutable or foreign one. */
  | { readonly kind: 'StaticRef'; readonly def: DefId }
  | { readonly kind: 'ThreadLocalRef'; readonly def: DefId }
  | { readonly kind: 'OffsetOf'; readonly container: Ty; readonly fields: readonly OffsetStep[] }
  | { readonly kind: 'Yield'; readonly value: Expr };

export type Expr = ExprBase & ExprKind;
export type ExprOf<K extends Expr['kind']> = Expr & { readonly kind: K };

/** The matched value must be a subtype of the written type (`Covariant`), or a supertype. */
export interface Ascription {
  readonly annotation: UserTypeAnnotation;
  readonly variance: 'Covariant' | 'Contravariant';
}

export interface FieldPat {
  readonly field: number;
  readonly pattern: Pat;
}

interface PatBase {
  readonly ty: Ty;
  readonly span: Span;
  readonly ascriptions: readonly Ascription[];
  /** The constant that was written where this pattern stands. */
  readonly expandedConst: DefId | undefined;
}

/** An integer, `bool`, `char` or raw pointer is a `bigint`, with its sign; a float is a `number`. */
export type PatScalar = bigint | number;

export type PatKind =
  | { readonly kind: 'Wild' }
  | {
      /** The pattern's own `ty` is that of the matched value. */
      readonly kind: 'Binding';
      readonly name: string;
      readonly mode: 'Move' | 'Ref' | 'RefMut';
      /** Whether the variable is declared `mut`. */
      readonly mutable: boolean;
      /** In an or-pattern, the first alternative's binding. */
      readonly variable: Binding;
      readonly variableTy: Ty;
      readonly subpattern: Pat | undefined;
      /** False in the later alternatives of an or-pattern. */
      readonly isPrimary: boolean;
      readonly isShorthand: boolean;
    }
  /** Of an enum. Fields that are not named are left out. */
  | {
      readonly kind: 'Variant';
      readonly adt: AdtDef;
      readonly args: GenericArgs;
      readonly variant: number;
      readonly subpatterns: readonly FieldPat[];
    }
  /** Of a struct, a union or a tuple. */
  | { readonly kind: 'Leaf'; readonly subpatterns: readonly FieldPat[] }
  /** Through a reference or a box, written or implicit. */
  | { readonly kind: 'Deref'; readonly subpattern: Pat }
  /** Through `Deref::deref`, or `DerefMut::deref_mut`. */
  | { readonly kind: 'DerefPattern'; readonly subpattern: Pat; readonly mutable: boolean }
  /** A `string` has the type `str`, so a literal is a `Deref` of this. Other constants are taken apart. */
  | { readonly kind: 'Constant'; readonly value: PatScalar | string }
  /** An end that is not written is undefined. */
  | {
      readonly kind: 'Range';
      readonly lo: PatScalar | undefined;
      readonly hi: PatScalar | undefined;
      readonly inclusive: boolean;
    }
  | {
      readonly kind: 'Slice' | 'Array';
      readonly prefix: readonly Pat[];
      readonly slice: Pat | undefined;
      readonly suffix: readonly Pat[];
    }
  | { readonly kind: 'Or'; readonly pats: readonly Pat[] }
  | { readonly kind: 'Never' }
  /** An error has been reported. No MIR is built from a body that has one. */
  | { readonly kind: 'Error' };

export type Pat = PatBase & PatKind;
export type PatOf<K extends Pat['kind']> = Pat & { readonly kind: K };
