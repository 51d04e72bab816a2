// The parser's entry points.

import { FatalError } from '../diagnostics/abort.ts';
import type { Session } from '../options/session.ts';
import type { SourceFile } from '../span/source-map.ts';
import type * as ast from './ast.ts';
import { DUMMY_NODE_ID } from './ast.ts';
import { lexFile } from './lexer/token-trees.ts';
import { parseBounds } from './parser/bounds.ts';
import { parseExpr, parseExprAssoc, parseExprPrefix, parseExprRes, parseExprRest } from './parser/expr.ts';
import { parseExprBottom } from './parser/expr-bottom.ts';
import { parseLabeled } from './parser/expr-control.ts';
import { parseStructExpr, parseStructFields } from './parser/expr-struct.ts';
import { parseSuffixes } from './parser/expr-suffix.ts';
import { parseBoundParam, parseFnParams } from './parser/fn.ts';
import { parseGenericParams } from './parser/generics.ts';
import type { Grammar } from './parser/grammar.ts';
import { parseItem, parseModContent, parseStmtItem } from './parser/item.ts';
import { diagOf } from './parser/parse-error.ts';
import { Parser, type ParserOptions } from './parser/parser.ts';
import { parsePat, parsePatNoAlt } from './parser/pat.ts';
import { parseAngleArgs, parseGenericArg, parsePath, parsePathSegments } from './parser/path.ts';
import { parseBlock, parseBlockWithAttrs, parseStmt } from './parser/stmt.ts';
import { parseReturnTy, parseTy, parseTyNoPlus } from './parser/ty.ts';
import type { TokenStream } from './token.ts';

export { lexFile };

const GRAMMAR: Grammar = {
  expr: parseExpr,
  exprRes: parseExprRes,
  exprAssoc: parseExprAssoc,
  exprRest: parseExprRest,
  exprSuffixes: parseSuffixes,
  exprPrefix: parseExprPrefix,
  exprBottom: parseExprBottom,
  structExpr: parseStructExpr,
  structFields: parseStructFields,
  labeledExpr: parseLabeled,
  genericArg: parseGenericArg,
  ty: parseTy,
  tyNoPlus: parseTyNoPlus,
  returnTy: parseReturnTy,
  bounds: parseBounds,
  genericParams: parseGenericParams,
  path: parsePath,
  pathSegments: parsePathSegments,
  angleArgs: parseAngleArgs,
  patNoAlt: parsePatNoAlt,
  pat: parsePat,
  fnParams: parseFnParams,
  boundParam: parseBoundParam,
  block: parseBlock,
  blockWithAttrs: parseBlockWithAttrs,

  stmt: parseStmt,
  item: parseItem,
  stmtItem: parseStmtItem,
};

export function newParser(sess: Session, stream: TokenStream, options: ParserOptions = {}): Parser {
  return new Parser(sess, GRAMMAR, stream, options);
}

/** Absent after an error that the parser cannot recover from, which is reported. */
export function parseModFile(sess: Session, file: SourceFile): Omit<ast.Crate, 'id'> | undefined {
  const attrs: ast.Attribute[] = [];
  try {
    return { attrs, ...parseModContent(newParser(sess, lexFile(sess, file)), 'Eof', attrs) };
  } catch (thrown) {
    diagOf(thrown).emit();
    return undefined;
  }
}

export function parseCrate(sess: Session, file: SourceFile): ast.Crate {
  const content = parseModFile(sess, file);
  if (!content) throw new FatalError();
  return { id: DUMMY_NODE_ID, ...content };
}
