// AST: expressions, statements and blocks.

import type { Ident, Span } from '../../span/span.ts';
import type { TokenLit } from '../token.ts';
import type { Attribute, MacCall } from './attribute.ts';
import type { FnDecl, Item } from './item.ts';
import type { CoroutineKind, Mutability, Node, NodeId } from './node.ts';
import type { Pat } from './pat.ts';
import type { GenericParam, Path, PathSegment, QSelf, Ty } from './ty.ts';

// biome-ignore format: a table
export type BinOp =
  | '+' | '-' | '*' | '/' | '%' | '^' | '&' | '|' | '<<' | '>>' | '&&' | '||' | '==' | '<' | '<=' | '!=' | '>=' | '>';
export type UnOp = '*' | '!' | '-';

/** `move` or `use`; absent for capture by reference. */
export interface CaptureBy {
  readonly kind: 'Value' | 'Use';
  readonly span: Span;
}

export interface Closure {
  kind: 'Closure';
  binder: { span: Span; genericParams: GenericParam[] } | undefined;
  captureClause: CaptureBy | undefined;
  constness: Span | undefined;
  coroutineKind: CoroutineKind | undefined;
  isStatic: boolean;
  decl: FnDecl;
  body: Expr;
  /** From the first keyword through the return type. */
  declSpan: Span;
  /** The bars and what is between them. */
  argSpan: Span;
}

/** `NoneWithError` follows a syntax error, and silences errors about missing fields. */
export type StructRest = { kind: 'Base'; expr: Expr } | { kind: 'Rest'; span: Span } | { kind: 'NoneWithError' };

/** A label's name includes its quote. */
export type ExprKind =
  | { kind: 'Array'; elems: Expr[] }
  | { kind: 'ConstBlock'; value: AnonConst }
  | { kind: 'Call'; callee: Expr; args: Expr[] }
  /** `callSpan` is `f(a)` of `x.f(a)`. */
  | { kind: 'MethodCall'; seg: PathSegment; receiver: Expr; args: Expr[]; callSpan: Span }
  | { kind: 'Tup'; elems: Expr[] }
  | { kind: 'Binary'; op: BinOp; opSpan: Span; lhs: Expr; rhs: Expr }
  | { kind: 'Unary'; op: UnOp; expr: Expr }
  | { kind: 'Lit'; lit: TokenLit }
  | { kind: 'Cast'; expr: Expr; ty: Ty }
  | { kind: 'Type'; expr: Expr; ty: Ty }
  /** `recovered`: it stands where no `let` may, and that has been reported. */
  | { kind: 'Let'; pat: Pat; expr: Expr; letSpan: Span; recovered: boolean }
  | { kind: 'If'; cond: Expr; thenBlock: Block; elseExpr: Expr | undefined }
  | { kind: 'While'; cond: Expr; body: Block; label: Ident | undefined }
  | { kind: 'ForLoop'; pat: Pat; iter: Expr; body: Block; label: Ident | undefined; isAwait: boolean }
  | { kind: 'Loop'; body: Block; label: Ident | undefined; kwSpan: Span }
  | { kind: 'Match'; scrutinee: Expr; arms: Arm[]; isPostfix: boolean }
  | Closure
  | { kind: 'Block'; block: Block; label: Ident | undefined }
  | { kind: 'Gen'; captureClause: CaptureBy | undefined; block: Block; genKind: CoroutineKind['kind']; declSpan: Span }
  | { kind: 'Await'; expr: Expr; kwSpan: Span }
  | { kind: 'Use'; expr: Expr; kwSpan: Span }
  | { kind: 'TryBlock'; block: Block; ty: Ty | undefined }
  | { kind: 'Assign'; lhs: Expr; rhs: Expr; opSpan: Span }
  /** `op` is `+` for `+=`. */
  | { kind: 'AssignOp'; op: BinOp; opSpan: Span; lhs: Expr; rhs: Expr }
  | { kind: 'Field'; expr: Expr; ident: Ident }
  | { kind: 'Index'; expr: Expr; index: Expr; bracketsSpan: Span }
  | { kind: 'Range'; start: Expr | undefined; end: Expr | undefined; limits: 'HalfOpen' | 'Closed' }
  | { kind: 'Underscore' }
  | { kind: 'Path'; qself: QSelf | undefined; path: Path }
  | { kind: 'AddrOf'; borrowKind: 'Ref' | 'Raw' | 'Pin'; mutbl: Mutability; expr: Expr }
  | { kind: 'Break'; label: Ident | undefined; expr: Expr | undefined }
  | { kind: 'Continue'; label: Ident | undefined }
  | { kind: 'Ret'; expr: Expr | undefined }
  | { kind: 'OffsetOf'; container: Ty; fields: Ident[] }
  | { kind: 'MacCall'; mac: MacCall }
  | { kind: 'Struct'; qself: QSelf | undefined; path: Path; fields: ExprField[]; rest: StructRest | undefined }
  | { kind: 'Repeat'; elem: Expr; count: AnonConst }
  | { kind: 'Paren'; expr: Expr }
  | { kind: 'Try'; expr: Expr }
  | { kind: 'Yield'; expr: Expr | undefined; isPostfix: boolean }
  | { kind: 'Yeet'; expr: Expr | undefined }
  | { kind: 'Become'; expr: Expr }
  | { kind: 'IncludedBytes'; bytes: Uint8Array }
  | { kind: 'FormatArgs'; template: FormatArgsPiece[]; args: FormatArgument[] }
  | { kind: 'Err' };

export type Expr = Node & { attrs: Attribute[] } & ExprKind;
export type ExprOf<K extends Expr['kind']> = Extract<Expr, { kind: K }>;

export interface AnonConst {
  id: NodeId;
  value: Expr;
}

export interface ExprField extends Node {
  attrs: Attribute[];
  ident: Ident;
  expr: Expr;
  isShorthand: boolean;
}

export interface Arm extends Node {
  attrs: Attribute[];
  pat: Pat;
  guard: Expr | undefined;
  /** Absent after a never pattern. */
  body: Expr | undefined;
}

export type FormatArgsPiece = { kind: 'Literal'; text: string } | FormatPlaceholder;

/** Arguments are indices into the expression's `args`. */
export interface FormatPlaceholder {
  kind: 'Placeholder';
  argument: number;
  span: Span | undefined;
  /** The name of the trait in `core::fmt`. */
  formatTrait: string;
  /** Fill, alignment, sign, `#` and `0`, as written. */
  flags: string;
  width: FormatCount | undefined;
  precision: FormatCount | undefined;
}

export interface FormatCount {
  kind: 'Literal' | 'Argument';
  value: number;
  span?: Span;
}

export interface FormatArgument {
  kind: 'Normal' | 'Named' | 'Captured';
  ident: Ident | undefined;
  expr: Expr;
}

export interface Block extends Node {
  stmts: Stmt[];
  rules: 'Default' | 'Unsafe' | 'CompilerUnsafe';
}

export interface Local extends Node {
  attrs: Attribute[];
  superSpan: Span | undefined;
  pat: Pat;
  colonSpan: Span | undefined;
  ty: Ty | undefined;
  init: Expr | undefined;
  elseBlock: Block | undefined;
}

export type StmtKind =
  | { kind: 'Let'; local: Local }
  | { kind: 'Item'; item: Item }
  | { kind: 'Expr'; expr: Expr }
  | { kind: 'Semi'; expr: Expr }
  | { kind: 'Empty' }
  | { kind: 'MacCall'; mac: MacCall; style: 'Semicolon' | 'Braces' | 'NoBraces'; attrs: Attribute[] };

export type Stmt = Node & StmtKind;
