// The productions that call each other across files. `../parse.ts` fills the table.

import type { Ident, Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import type { Parser } from './parser.ts';

/** Generic arguments need `::` in an `Expr` or `Pat` path, and are an error in a `Mod` path. */
export type PathStyle = 'Expr' | 'Pat' | 'Type' | 'Mod';

export interface QualifiedPath {
  qself: ast.QSelf | undefined;
  path: ast.Path;
}

/** `Free` is a function with a name for each parameter; the others may have bare types in some edition. */
export type ParamContext = 'Free' | 'Impl' | 'Trait' | 'FnPtr' | 'Bound';

export interface Grammar {
  expr(p: Parser): ast.Expr;
  /** `attrs` are the outer attributes, if they have been read. */
  exprRes(p: Parser, restrictions: number, attrs?: ast.Attribute[]): ast.Expr;
  /** An expression of operators that bind at least as tightly as `minPrecedence`. */
  exprAssoc(p: Parser, minPrecedence: number): ast.Expr;
  /** Goes on with the binary operators after `lhs`. */
  exprRest(p: Parser, minPrecedence: number, lhs: ast.Expr, startsStmt?: boolean): ast.Expr;
  /** Goes on with the calls, fields and indices after `base`. */
  exprSuffixes(p: Parser, base: ast.Expr, lo: Span): ast.Expr;
  exprPrefix(p: Parser): ast.Expr;
  exprBottom(p: Parser): ast.Expr;
  structExpr(p: Parser, path: QualifiedPath, recover: boolean): ast.Expr;
  /** The fields of a struct literal, up to `close`. */
  structFields(p: Parser, path: ast.Path, close: '}' | ')', recover: boolean): { fields: ast.ExprField[] };
  /** The loop or block after a label. */
  labeledExpr(p: Parser, label: Ident): ast.Expr;
  ty(p: Parser): ast.Ty;
  tyNoPlus(p: Parser): ast.Ty;
  returnTy(p: Parser, allowPlus: boolean): ast.FnRetTy;
  bounds(p: Parser): ast.GenericBound[];
  genericParams(p: Parser): ast.GenericParam[];
  path(p: Parser, style: PathStyle): ast.Path;
  pathSegments(p: Parser, segments: ast.PathSegment[], style: PathStyle): void;
  angleArgs(p: Parser): ast.AngleBracketedArg[];
  genericArg(p: Parser): ast.GenericArg | undefined;
  /** A pattern without top-level alternatives. */
  patNoAlt(p: Parser, expected?: string): ast.Pat;
  pat(p: Parser): ast.Pat;
  fnParams(p: Parser, context: ParamContext): ast.Param[];
  /** A parameter of `Fn(..)`. */
  boundParam(p: Parser): ast.Param;
  block(p: Parser): ast.Block;
  /** A block whose inner attributes are added to `attrs`. */
  blockWithAttrs(p: Parser, attrs: ast.Attribute[], rules?: ast.Block['rules'], loopHeader?: Span): ast.Block;

  /** Without its `;`. */
  stmt(p: Parser): ast.Stmt | undefined;
  item(p: Parser): ast.Item | undefined;
  /** An item in a block, after its outer attributes. */
  stmtItem(p: Parser, attrs: ast.Attribute[]): ast.Item | undefined;
}
