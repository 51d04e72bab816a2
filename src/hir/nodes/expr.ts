// HIR bodies: expressions, statements and patterns. `for`, `while`, `?`, `.await` and ranges are desugared.

import type { DefId } from '../../span/def-id.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { BinOp as BinOpKind, LitValue, Mutability, UnOp } from '../../syntax/ast.ts';
import type { Attributed, NodeBase } from './base.ts';
import type { Item } from './item.ts';
import type { ConstArg, FnDecl, GenericParam, PathSegment, QPath, Ty } from './ty.ts';

/** Not a node: the parent of its parameters and value is its owner. */
export interface Body {
  readonly params: readonly Param[];
  readonly value: Expr;
}

export interface Param extends Attributed<'Param'> {
  readonly pat: Pat;
  readonly tySpan: Span;
}

export interface InlineConst extends NodeBase<'InlineConst'> {
  readonly def: DefId;
  readonly body: Body;
}

export interface Block extends NodeBase<'Block'> {
  readonly stmts: readonly Stmt[];
  readonly expr: Expr | undefined;
  readonly rules: 'Default' | 'UserUnsafe' | 'CompilerUnsafe';
  /** A labelled block, or that of `try`. */
  readonly targetedByBreak: boolean;
}

export type Stmt = NodeBase<'Stmt'> &
  (
    | { readonly kind: 'Let'; readonly local: LetStmt }
    | { readonly kind: 'Item'; readonly item: Item }
    | { readonly kind: 'Expr' | 'Semi'; readonly expr: Expr }
  );

export interface LetStmt extends Attributed<'LetStmt'> {
  readonly pat: Pat;
  readonly ty: Ty | undefined;
  readonly init: Expr | undefined;
  readonly els: Block | undefined;
  readonly isSuper: boolean;
  readonly source: 'Normal' | 'AsyncFn' | 'AwaitDesugar' | 'AssignDesugar';
}

export interface Arm extends Attributed<'Arm'> {
  readonly pat: Pat;
  readonly guard: Expr | undefined;
  readonly body: Expr;
}

export interface ExprField extends Attributed<'ExprField'> {
  readonly ident: Ident;
  readonly expr: Expr;
  readonly isShorthand: boolean;
}

export interface BinOp {
  readonly kind: BinOpKind;
  readonly span: Span;
}

/** Where a `break` or `continue` goes. */
export interface Destination {
  readonly label: Ident | undefined;
  /** A `Loop` expression or a block; or why there is none. */
  target: Expr | Block | 'OutsideLoopScope' | 'UnlabeledCfInWhileCondition' | 'UnresolvedLabel';
}

export type MatchSource = 'Normal' | 'Postfix' | 'ForLoopDesugar' | 'TryDesugar' | 'AwaitDesugar';

/** `AsyncBlock`, `AsyncFn` and `AsyncClosureBody` are coroutines; an `AsyncClosure` returns the last. */
export type ClosureKind = 'Closure' | 'AsyncClosure' | 'AsyncBlock' | 'AsyncFn' | 'AsyncClosureBody' | 'Coroutine';

export type Expr = Attributed<'Expr'> &
  (
    | { readonly kind: 'ConstBlock'; readonly block: InlineConst }
    | { readonly kind: 'Array'; readonly elems: readonly Expr[] }
    | { readonly kind: 'Call'; readonly callee: Expr; readonly args: readonly Expr[] }
    | {
        readonly kind: 'MethodCall';
        readonly segment: PathSegment;
        readonly receiver: Expr;
        readonly args: readonly Expr[];
        /** From the method's name to the closing parenthesis. */
        readonly callSpan: Span;
      }
    | { readonly kind: 'Tup'; readonly elems: readonly Expr[] }
    | { readonly kind: 'Binary'; readonly op: BinOp; readonly lhs: Expr; readonly rhs: Expr }
    | { readonly kind: 'Unary'; readonly op: UnOp; readonly operand: Expr }
    | { readonly kind: 'Lit'; readonly lit: LitValue }
    | { readonly kind: 'Cast'; readonly expr: Expr; readonly ty: Ty }
    | { readonly kind: 'Type'; readonly expr: Expr; readonly ty: Ty }
    | { readonly kind: 'DropTemps'; readonly expr: Expr }
    | { readonly kind: 'Let'; readonly pat: Pat; readonly init: Expr; readonly recovered: boolean }
    | { readonly kind: 'If'; readonly cond: Expr; readonly thenExpr: Expr; readonly elseExpr: Expr | undefined }
    | {
        readonly kind: 'Loop';
        readonly body: Block;
        readonly label: Ident | undefined;
        readonly source: 'Loop' | 'While' | 'ForLoop';
        readonly headSpan: Span;
      }
    | { readonly kind: 'Match'; readonly scrutinee: Expr; readonly arms: readonly Arm[]; readonly source: MatchSource }
    | {
        readonly kind: 'Closure';
        readonly def: DefId;
        readonly closureKind: ClosureKind;
        /** The span of `for<..>`. */
        readonly binderSpan: Span | undefined;
        readonly boundGenericParams: readonly GenericParam[];
        readonly isMove: boolean;
        /** A `static` coroutine, which may point into itself. */
        readonly isStatic: boolean;
        /** A parameter without a type has an `Infer` one. */
        readonly decl: FnDecl;
        readonly body: Body;
        /** `move |..| -> T` */
        readonly declSpan: Span;
        /** `|..|` */
        readonly argSpan: Span | undefined;
      }
    | { readonly kind: 'Block'; readonly block: Block; readonly label: Ident | undefined }
    | { readonly kind: 'Assign'; readonly lhs: Expr; readonly rhs: Expr; readonly opSpan: Span }
    | { readonly kind: 'AssignOp'; readonly op: BinOp; readonly lhs: Expr; readonly rhs: Expr }
    | { readonly kind: 'Field'; readonly base: Expr; readonly ident: Ident }
    | { readonly kind: 'Index'; readonly base: Expr; readonly index: Expr; readonly bracketsSpan: Span }
    | { readonly kind: 'Path'; readonly qpath: QPath }
    | { readonly kind: 'AddrOf'; readonly raw: boolean; readonly mutbl: Mutability; readonly expr: Expr }
    | { readonly kind: 'Break'; readonly destination: Destination; readonly expr: Expr | undefined }
    | { readonly kind: 'Continue'; readonly destination: Destination }
    | { readonly kind: 'Ret'; readonly expr: Expr | undefined }
    | { readonly kind: 'OffsetOf'; readonly container: Ty; readonly fields: readonly Ident[] }
    | {
        readonly kind: 'Struct';
        readonly qpath: QPath;
        readonly fields: readonly ExprField[];
        readonly base: Expr | undefined;
        /** A bare `..`, which asks for default field values. */
        readonly restSpan: Span | undefined;
      }
    | { readonly kind: 'Repeat'; readonly elem: Expr; readonly count: ConstArg }
    | { readonly kind: 'Yield'; readonly expr: Expr; readonly isAwait: boolean }
    | { readonly kind: 'Err' }
  );

export type ExprOf<K extends Expr['kind']> = Extract<Expr, { kind: K }>;

export interface PatField extends Attributed<'PatField'> {
  readonly ident: Ident;
  readonly pat: Pat;
  readonly isShorthand: boolean;
}

export type Pat = NodeBase<'Pat'> & {
  /** False in the patterns of a destructuring assignment. */
  readonly defaultBindingModes: boolean;
} & (
    | { readonly kind: 'Wild' }
    | { readonly kind: 'Never' }
    | {
        readonly kind: 'Binding';
        /** `ref` or `ref mut`. */
        readonly byRef: Mutability | undefined;
        readonly mutbl: Mutability;
        readonly ident: Ident;
        readonly sub: Pat | undefined;
        /** In a later alternative of an or-pattern, the first one's binding of this name. */
        readonly canonical: PatOf<'Binding'> | undefined;
      }
    | {
        readonly kind: 'Struct';
        readonly qpath: QPath;
        readonly fields: readonly PatField[];
        readonly restSpan: Span | undefined;
      }
    | {
        readonly kind: 'TupleStruct';
        readonly qpath: QPath;
        readonly pats: readonly Pat[];
        readonly dotDotPos: number | undefined;
      }
    | { readonly kind: 'Or'; readonly pats: readonly Pat[] }
    | { readonly kind: 'Tuple'; readonly pats: readonly Pat[]; readonly dotDotPos: number | undefined }
    | { readonly kind: 'Box'; readonly pat: Pat }
    | { readonly kind: 'Ref'; readonly pat: Pat; readonly mutbl: Mutability }
    | { readonly kind: 'Lit'; readonly lit: LitValue; readonly negated: boolean }
    | { readonly kind: 'Path'; readonly qpath: QPath }
    | {
        /** Each end is a `Lit`, a `Path` or an `Err`. */
        readonly kind: 'Range';
        readonly lo: Pat | undefined;
        readonly hi: Pat | undefined;
        readonly inclusive: boolean;
      }
    | {
        readonly kind: 'Slice';
        readonly before: readonly Pat[];
        /** `..` is `Wild`; `rest @ ..` a binding whose subpattern is. */
        readonly slice: Pat | undefined;
        readonly after: readonly Pat[];
      }
    | { readonly kind: 'Err' }
  );

export type PatOf<K extends Pat['kind']> = Extract<Pat, { kind: K }>;
