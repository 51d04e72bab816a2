// Statements and blocks.

import type { Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID } from '../ast.ts';
import { errExpr, mkBlock, mkExpr, mkStmt } from '../build.ts';
import { requiresSemiToBeStmt } from '../precedence.ts';
import { isPathStart, isQPathStart } from '../token-class.ts';
import { parseInnerAttributes, parseOuterAttributes } from './attr.ts';
import { stopAtConflictMarker } from './errors/conflict-marker.ts';
import { expectSemi, skipColonAsSemi } from './errors/expected.ts';
import { skipGroup } from './errors/skip.ts';
import * as errors from './errors/stmt.ts';
import { atPathStartItem } from './item.ts';
import { attempt, diagOf, explaining, ParseError } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { parsePatBeforeTy } from './pat.ts';
import { parsePath } from './path.ts';
import { STMT_EXPR } from './restrictions.ts';
import { parseTy } from './ty.ts';
import { parseDelimArgs } from './words.ts';

function stmtAttrs(stmt: ast.Stmt): ast.Attribute[] {
  if (stmt.kind === 'Empty') return [];
  return stmt.kind === 'Let'
    ? stmt.local.attrs
    : stmt.kind === 'Item'
      ? stmt.item.attrs
      : stmt.kind === 'MacCall'
        ? stmt.attrs
        : stmt.expr.attrs;
}

/** A statement without its `;`; nothing at the end of a block. */
export function parseStmt(p: Parser): ast.Stmt | undefined {
  const attrs = parseOuterAttributes(p);
  const lo = p.span;
  const fragment = p.eatMetaVar('Stmt', parseFullStmt);
  if (fragment) {
    stmtAttrs(fragment).unshift(...attrs);
    return fragment;
  }
  const superSpan = p.atKeyword('super') && p.atKeyword('let', 1) ? p.takeIdent().span : undefined;
  if (superSpan) p.gate('super_let', superSpan);
  if (p.skipKeyword('let') || errors.skipWrongLet(p)) {
    const local = parseLocal(p, lo, attrs, superSpan);
    return mkStmt(p.spanFrom(lo), { kind: 'Let', local });
  }
  const isBuiltin = p.atKeyword('builtin') && p.lookAhead(1).kind === '#';
  if (p.checkClass('Path', isPathStart(p.token)) && !isQPathStart(p.token) && !atPathStartItem(p) && !isBuiltin) {
    if (p.lookAhead(1).kind !== ':') return parsePathStartStmt(p, lo, attrs);
    const start = p.snapshot();
    return explaining(
      () => parsePathStartStmt(p, lo, attrs),
      (diag) => errors.suggestLetBeforeAscription(p, diag, start),
    );
  }
  const item = p.grammar.stmtItem(p, attrs);
  if (item) return mkStmt(lo.to(item.span), { kind: 'Item', item });
  if (p.eat(';') || p.at('}')) {
    if (attrs.length > 0) errors.attributesWithoutStmt(p, attrs);
    return p.prevSpan === lo && p.prevToken.kind === ';' ? mkStmt(lo, { kind: 'Empty' }) : undefined;
  }
  return exprStmt(p, lo, p.grammar.exprRes(p, STMT_EXPR, attrs));
}

function exprStmt(p: Parser, lo: Span, expr: ast.Expr): ast.Stmt {
  if (expr.kind === 'Assign' && p.atKeyword('else')) errors.recoverAssignElse(p, lo);
  return mkStmt(lo.to(expr.span), { kind: 'Expr', expr });
}

function parsePathStartStmt(p: Parser, lo: Span, attrs: ast.Attribute[]): ast.Stmt {
  const path = parsePath(p, 'Expr');
  let first: ast.Expr;
  if (p.eat('!')) {
    const mac = { path, args: parseDelimArgs(p) };
    const style = mac.args.delim === 'Brace' ? 'Braces' : 'NoBraces';
    const isWhole =
      (style === 'Braces' && !p.at('.') && !p.at('?')) ||
      p.at(';') ||
      p.at('Eof') ||
      (p.token.group?.metaVar === 'Stmt' && p.token.isClose);
    if (isWhole) return mkStmt(p.spanFrom(lo), { kind: 'MacCall', mac, style, attrs });
    first = mkExpr(p.spanFrom(lo), { kind: 'MacCall', mac });
  } else if (p.check('{')) first = p.grammar.structExpr(p, { qself: undefined, path }, true);
  else first = mkExpr(p.spanFrom(lo), { kind: 'Path', qself: undefined, path });
  const expr = p.withRestrictions(STMT_EXPR, () => {
    const operand = p.grammar.exprSuffixes(p, first, lo);
    if (attrs.length > 0) operand.attrs = [...attrs, ...operand.attrs];
    return p.grammar.exprRest(p, 0, operand, true);
  });
  return mkStmt(p.spanFrom(lo), { kind: 'Expr', expr });
}

function parseInitializer(p: Parser, isEqOptional: boolean): ast.Expr | undefined {
  const hasEq = errors.skipCompoundAssignInLet(p) || p.eat('=');
  return hasEq || isEqOptional ? p.grammar.expr(p) : undefined;
}

/** After the `let`. */
function parseLocal(p: Parser, lo: Span, attrs: ast.Attribute[], superSpan: Span | undefined): ast.Local {
  if (p.atKeyword('const') && p.lookAhead(1).kind === 'Ident') errors.skipConstAfterLet(p);
  const [pat, hasColon] = parsePatBeforeTy(p, 'let');
  const colonSpan = hasColon ? p.prevSpan : undefined;
  const start = hasColon ? p.snapshot() : undefined;
  const parsed = start && attempt(() => parseTy(p));
  const isBadType = parsed instanceof ParseError;
  const ty = isBadType ? undefined : parsed;
  const init = isBadType && start ? errors.recoverLocalType(p, parsed.diag, start, pat) : parseInitializer(p, false);
  let elseBlock: ast.Block | undefined;
  if (init && p.eatKeyword('else')) {
    if (p.atKeyword('if')) errors.conditionalLetElse(p);
    elseBlock = parseBlock(p);
    errors.checkLetElseInit(p, init);
  }
  const span = lo.to(p.at(';') ? p.span : p.prevSpan);
  return { id: DUMMY_NODE_ID, span, attrs, superSpan, pat, colonSpan, ty, init, elseBlock };
}

export function parseBlock(p: Parser): ast.Block {
  const attrs: ast.Attribute[] = [];
  const block = parseBlockWithAttrs(p, attrs);
  if (attrs.length > 0) errors.innerAttributeInPlainBlock(p, attrs);
  return block;
}

export function parseBlockWithAttrs(
  p: Parser,
  attrs: ast.Attribute[],
  rules: ast.Block['rules'] = 'Default',
  loopHeader?: Span,
): ast.Block {
  const fragment = p.eatMetaVar('Block', parseBlock);
  if (fragment) return fragment;
  if (p.at('Lifetime')) errors.skipBlockLabel(p, loopHeader);
  const lo = p.span;
  const looksLikeStruct =
    p.lookAhead(1).kind === 'Ident' && (p.lookAhead(2).kind === ':' || p.lookAhead(2).kind === ',');
  const asStruct =
    looksLikeStruct && !errors.startsLabeledExpr(p.lookAhead(3)) ? errors.recoverStructAsBlock(p) : undefined;
  if (asStruct) return asStruct;
  if (!p.eat('{')) errors.expectedBlock(p);
  parseInnerAttributes(p, attrs);
  const block = p.nested(looksLikeStruct && p.lookAhead(1).kind === ':' ? parseBlockTailOrFail : parseBlockTail, lo);
  block.rules = rules;
  return block;
}

function parseBlockTail(p: Parser, lo: Span): ast.Block {
  const stmts: ast.Stmt[] = [];
  while (!p.eat('}') && !p.at('Eof')) {
    stopAtConflictMarker(p);
    try {
      const stmt = parseFullStmt(p);
      if (stmt) stmts.push(stmt);
    } catch (thrown) {
      errors.recoverBlock(p, diagOf(thrown));
      stmts.push(mkStmt(p.span, { kind: 'Expr', expr: errExpr(p.span) }));
    }
  }
  return mkBlock(p.spanFrom(lo), stmts);
}

/** A statement with its `;`. */
export function parseFullStmt(p: Parser): ast.Stmt | undefined {
  const isFragment = p.token.metaVar === 'Stmt';
  let stmt = parseStmt(p);
  if (!stmt) return undefined;
  if (p.exprsInPatterns.length > 0) errors.suggestForExprsInPatterns(p, stmt);
  const isAtEnd = p.at('Eof') || p.at('CloseInvisible');
  if (stmt.kind === 'Let' && !isFragment && !p.at('CloseInvisible')) {
    try {
      expectSemi(p);
    } catch (thrown) {
      errors.recoverAfterLocal(p, diagOf(thrown), stmt.local);
    }
  } else if (stmt.kind === 'Expr' && !isAtEnd && !isFragment && requiresSemiToBeStmt(stmt.expr)) {
    if (skipColonAsSemi(p)) return mkStmt(p.spanFrom(stmt.span), { kind: 'Semi', expr: stmt.expr });
    if (!p.at(';') && !p.at('}')) stmt.expr = errors.recoverAfterExpr(p, stmt.expr);
  }
  const isTerminable = stmt.kind === 'Expr' || stmt.kind === 'MacCall' || (isFragment && stmt.kind === 'Let');
  if (isTerminable && p.eat(';')) {
    if (stmt.kind === 'Expr') stmt = mkStmt(stmt.span, { kind: 'Semi', expr: stmt.expr });
    else if (stmt.kind === 'MacCall') stmt.style = 'Semicolon';
  }
  if (!isFragment) stmt.span = p.spanFrom(stmt.span);

  return stmt;
}

/** What is neither a struct literal nor a block fails as a whole. */
function parseBlockTailOrFail(p: Parser, lo: Span): ast.Block {
  const stmts: ast.Stmt[] = [];
  while (!p.eat('}') && !p.at('Eof')) {
    const stmt = explaining(
      () => parseFullStmt(p),
      () => skipGroup(p, '{', '}', true),
    );
    if (stmt) stmts.push(stmt);
  }
  return mkBlock(p.spanFrom(lo), stmts);
}
