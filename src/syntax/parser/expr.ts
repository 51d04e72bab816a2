// Expressions: infix and prefix operators.

import type { Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { mkExpr } from '../build.ts';
import { type AssocOp, assocOpOf, isBlockLike, isComparison, opPrecedence, Precedence } from '../precedence.ts';
import { canBeginExpr, isMutability, isRangeSeparator } from '../token-class.ts';
import { parseOuterAttributes } from './attr.ts';
import * as errors from './errors/operators.ts';
import { parseSuffixedExpr } from './expr-suffix.ts';
import { diagOf } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { recoverMissingRangeEnd } from './pat.ts';
import { CONST_EXPR, IS_PAT, NO_STRUCT_LITERAL, STMT_EXPR } from './restrictions.ts';
import { CAST_TY, eatPinned, parseTy } from './ty.ts';
import { parseMutability } from './words.ts';

export function parseExpr(p: Parser): ast.Expr {
  p.currentClosure = undefined;
  return parseExprRes(p, 0);
}

export function parseExprRes(p: Parser, restrictions: number, attrs?: ast.Attribute[]): ast.Expr {
  const outer = p.restrictions;
  p.restrictions = restrictions;
  try {
    return parseExprAssoc(p, 0, attrs);
  } finally {
    p.restrictions = outer;
  }
}

export function parseExprAssoc(p: Parser, minPrecedence: number, attrs = parseOuterAttributes(p)): ast.Expr {
  if (isRangeSeparator(p.token)) return parsePrefixRange(p, attrs);
  return parseExprRest(p, minPrecedence, parseExprPrefix(p, attrs));
}

/** The span of the operand just parsed: that of the metavariable, if it came from one. */
function operandSpan(p: Parser, expr: ast.Expr): Span {
  const { prevToken } = p;
  return prevToken.kind === 'CloseInvisible' || prevToken.isInterpolated ? prevToken.span : expr.span;
}

function peekOperator(p: Parser): AssocOp | undefined {
  const op = assocOpOf(p.token);
  if (op === undefined) return p.mayRecover && p.at('Ident') ? errors.wordAsOperator(p) : undefined;
  if (p.isRestricted(CONST_EXPR) && op[0] === '>') return undefined;
  const endsPattern = op === '|' || opPrecedence(op) === Precedence.Assign || opPrecedence(op) === Precedence.Range;
  return p.isRestricted(IS_PAT) && endsPattern ? undefined : op;
}

export function parseExprRest(p: Parser, minPrecedence: number, first: ast.Expr, startsStmt = false): ast.Expr {
  if (p.isRestricted(STMT_EXPR) && isBlockLike(first) && !errors.continuesAfterBlock(p, first)) return first;
  p.checkClass('Operator', false);
  let lhs = first;
  for (let op = peekOperator(p), length = 0; op !== undefined; op = peekOperator(p)) {
    const precedence = opPrecedence(op);
    if (precedence < minPrecedence) break;
    p.checkChainLength(++length);
    const written = operandSpan(p, lhs);
    const lhsSpan = lhs.attrs.find((attr) => attr.style === 'Outer')?.span.to(written) ?? written;
    const opSpan = p.span;
    errors.checkOperatorSpelling(p);
    p.bump();
    const recovered = isComparison(op) ? errors.checkChainedComparison(p, lhs, op, opSpan) : undefined;
    if (recovered) return recovered;
    if (p.span.lo === opSpan.hi) errors.recoverForeignOperator(p, lhs, op, opSpan, startsStmt);
    if (op === 'as') lhs = parseCast(p, lhs, lhsSpan);
    else if (op === '..' || op === '..=') return parseRangeEnd(p, lhs, lhs.span, op, opSpan);
    else {
      const rhs =
        op === '=' && p.at('<')
          ? errors.explainEqualsLess(p, () => parseOperand(p, precedence))
          : parseOperand(p, precedence === Precedence.Assign ? precedence : precedence + 1);
      lhs = mkExpr(lhsSpan.to(opSpan).to(operandSpan(p, rhs)), infixKind(op, opSpan, lhs, rhs));
    }
  }
  return lhs;
}

function parseOperand(p: Parser, minPrecedence: number): ast.Expr {
  const outer = p.restrictions;
  p.restrictions &= minPrecedence === Precedence.Assign ? NO_STRUCT_LITERAL : ~STMT_EXPR;
  try {
    return p.nested(parseExprAssoc, minPrecedence);
  } finally {
    p.restrictions = outer;
  }
}

function infixKind(op: AssocOp, opSpan: Span, lhs: ast.Expr, rhs: ast.Expr): ast.ExprKind {
  if (op === '=') return { kind: 'Assign', lhs, rhs, opSpan };
  if (opPrecedence(op) === Precedence.Assign)
    return { kind: 'AssignOp', op: op.slice(0, -1) as ast.BinOp, opSpan, lhs, rhs };
  return { kind: 'Binary', op: op as ast.BinOp, opSpan, lhs, rhs };
}

function parseRangeEnd(p: Parser, start: ast.Expr | undefined, lo: Span, op: '..' | '..=', opSpan: Span): ast.Expr {
  const hasEnd = canBeginExpr(p.token) && !(p.at('{') && p.isRestricted(NO_STRUCT_LITERAL));
  const end = hasEnd ? errors.explainRangeEnd(p, () => p.nested(parseExprAssoc, Precedence.Range + 1)) : undefined;
  const span = lo.to(end?.span ?? opSpan);
  if (end || op === '..')
    return mkExpr(span, { kind: 'Range', start, end, limits: op === '..' ? 'HalfOpen' : 'Closed' });
  recoverMissingRangeEnd(p, opSpan);
  return mkExpr(span, { kind: 'Err' });
}

function parsePrefixRange(p: Parser, attrs: ast.Attribute[]): ast.Expr {
  if (attrs.length > 0) errors.attributesOnRange(p);
  const { span, kind } = p.token;
  errors.checkOperatorSpelling(p);
  p.bump();
  return parseRangeEnd(p, undefined, span, kind === '..' ? '..' : '..=', span);
}

function parseCast(p: Parser, expr: ast.Expr, exprSpan: Span): ast.Expr {
  const start = p.snapshot();
  let ty: ast.Ty;
  try {
    ty = parseTy(p, CAST_TY);
  } catch (thrown) {
    ty = errors.recoverCastBeforeLessThan(p, diagOf(thrown), start, exprSpan);
  }
  const cast = mkExpr(exprSpan.to(ty.span), { kind: 'Cast', expr, ty });
  const suffixed = p.grammar.exprSuffixes(p, cast, cast.span);
  if (suffixed !== cast) errors.suffixAfterCast(p, cast, suffixed);
  p.checkClass('Operator', false);
  return suffixed;
}

export function parseExprPrefix(p: Parser, attrs = parseOuterAttributes(p)): ast.Expr {
  return p.nested(parsePrefixed, attrs);
}

function parsePrefixed(p: Parser, attrs: ast.Attribute[]): ast.Expr {
  const { kind, span: lo } = p.token;
  if (kind === '&' || kind === '&&') return parseBorrow(p, attrs);
  const op = kind === '!' || kind === '-' || kind === '*' ? kind : errors.foreignUnaryOperator(p);
  if (op === undefined) return errors.recoverForeignPrefix(p) ?? parseSuffixedExpr(p, attrs);
  p.bump();
  const expr = parseUnaryOperand(p);
  return mkExpr(lo.to(operandSpan(p, expr)), { kind: 'Unary', op, expr }, attrs);
}

function parseUnaryOperand(p: Parser): ast.Expr {
  const attrs = parseOuterAttributes(p);
  return isRangeSeparator(p.token) ? parsePrefixRange(p, attrs) : parseExprPrefix(p, attrs);
}

function parseBorrow(p: Parser, attrs: ast.Attribute[]): ast.Expr {
  const lo = p.span;
  p.breakAndEat('&');
  const lifetime = p.at('Lifetime') && p.lookAhead(1).kind !== ':' ? p.takeIdent().span : undefined;
  const isRaw = p.checkKeyword('raw') && isMutability(p.lookAhead(1));
  if (isRaw) p.bump();
  const pinned = isRaw ? undefined : eatPinned(p);
  const mutbl = isRaw ? (p.takeIdent().name === 'mut' ? 'Mut' : 'Not') : (pinned ?? parseMutability(p));
  const expr = parseUnaryOperand(p);
  const span = lo.to(operandSpan(p, expr));
  if (lifetime) errors.lifetimeInBorrow(p, span, lifetime.until(expr.span));
  // `&raw x` fails at `x`, where `const` and `mut` are then offered.
  if (p.prevToken.isKeyword('raw') && expr.kind === 'Path' && !isRaw && mutbl === 'Not')
    p.checkKeyword('mut') || p.checkKeyword('const');
  return mkExpr(span, { kind: 'AddrOf', borrowKind: isRaw ? 'Raw' : pinned ? 'Pin' : 'Ref', mutbl, expr }, attrs);
}
