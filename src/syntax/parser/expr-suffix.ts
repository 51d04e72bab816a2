// Expressions: calls, fields, indices and the other postfix forms.

import type { Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { mkExpr } from '../build.ts';
import { isBlockLike } from '../precedence.ts';
import { Token, type TokenLit } from '../token.ts';
import { skipTrailingAngleBrackets } from './errors/generic-args.ts';
import * as errors from './errors/suffix.ts';
import { suffixOnTupleIndex } from './errors/words.ts';
import { parseMatchBody } from './expr-match.ts';
import { diagOf } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { parsePathSegment } from './path.ts';
import { STMT_EXPR } from './restrictions.ts';
import { parseDelimitedSeq } from './sequence.ts';

export function parseSuffixedExpr(p: Parser, attrs: ast.Attribute[]): ast.Expr {
  const base = p.grammar.exprBottom(p);
  const { prevToken } = p;
  const lo = prevToken.kind === 'CloseInvisible' || prevToken.isInterpolated ? prevToken.span : base.span;
  const expr = parseSuffixes(p, base, lo);
  if (attrs.length > 0) expr.attrs = [...attrs, ...expr.attrs];
  return expr;
}

export function parseSuffixes(p: Parser, base: ast.Expr, lo: Span): ast.Expr {
  let expr = base;
  for (let length = 0; ; p.checkChainLength(++length)) {
    // After a bare `return`, errors offer neither `?` nor `.`.
    const isOffered = !p.prevToken.isKeyword('return');
    if (isOffered ? p.eat('?') : p.skip('?')) expr = mkExpr(p.spanFrom(lo), { kind: 'Try', expr });
    else if ((isOffered ? p.eat('.') : p.skip('.')) || errors.skipArrowAsDot(p)) expr = parseDotSuffix(p, expr, lo);
    else if (p.isRestricted(STMT_EXPR) && isBlockLike(expr)) return expr;
    else if (p.at('(')) expr = parseCall(p, expr, lo);
    else if (p.at('[')) expr = parseIndex(p, expr, lo);
    else return expr;
  }
}

export function parseArgument(p: Parser): ast.Expr {
  try {
    return p.grammar.expr(p);
  } catch (thrown) {
    return errors.recoverUnderscoreArgument(p, diagOf(thrown));
  }
}

function parseCall(p: Parser, callee: ast.Expr, lo: Span): ast.Expr {
  const start = callee.kind === 'Path' ? p.snapshot() : undefined;
  try {
    const args = parseDelimitedSeq(p, '(', parseArgument).items;
    return mkExpr(p.spanFrom(lo), { kind: 'Call', callee, args });
  } catch (thrown) {
    return errors.recoverCallArguments(p, diagOf(thrown), callee, lo, start);
  }
}

function parseIndex(p: Parser, expr: ast.Expr, lo: Span): ast.Expr {
  const previous = p.prevSpan;
  const open = p.span;
  p.bump();
  const index = p.grammar.expr(p);
  if (p.at(',')) errors.rejectArrayAfterMissingSemi(p, previous, open);
  p.expect(']');
  return mkExpr(p.spanFrom(lo), { kind: 'Index', expr, index, bracketsSpan: p.spanFrom(open) });
}

function tupleField(p: Parser, expr: ast.Expr, lo: Span, name: string, span: Span, suffix?: string): ast.Expr {
  if (suffix !== undefined) suffixOnTupleIndex(p, span, suffix);
  return mkExpr(lo.to(span), { kind: 'Field', expr, ident: { name, span } });
}

/** `x.0.1` and `x.0.` were lexed with a float. */
function parseFloatFields(p: Parser, base: ast.Expr, lo: Span, { symbol, suffix }: TokenLit): ast.Expr {
  const { span } = p;
  const [first, second] = symbol.split('.');
  const canSplit = p.snippet(span) === symbol;
  const part = (from: number, to: number) => (canSplit ? span.withLo(span.lo + from).withHi(span.lo + to) : span);
  let expr = base;
  if (/[+-]/.test(symbol)) {
    errors.unexpectedAfterDot(p);
    return base;
  }
  if (second === undefined) expr = tupleField(p, base, lo, first, span, suffix);
  else {
    expr = tupleField(p, base, lo, first, part(0, first.length));
    if (second === '') {
      p.bumpWith(new Token('.', part(first.length, symbol.length)));
      return expr;
    }
    expr = tupleField(p, expr, lo, second, part(first.length + 1, symbol.length), suffix);
  }
  p.bump();
  return expr;
}

function parseDotSuffix(p: Parser, expr: ast.Expr, lo: Span): ast.Expr {
  const { lit, span } = p.token;
  if (p.at('Ident')) return parseNamedSuffix(p, expr, lo);
  if (lit?.kind === 'Float') return parseFloatFields(p, expr, lo, lit);
  if (lit?.kind !== 'Integer') {
    errors.unexpectedAfterDot(p);
    return expr;
  }
  p.bump();
  return tupleField(p, expr, lo, lit.symbol, span, lit.suffix);
}

function parseKeywordSuffix(p: Parser, expr: ast.Expr, lo: Span): ast.Expr | undefined {
  const kwSpan = p.token.identSpan;
  if (p.edition >= 2018 && p.eatKeyword('await')) {
    const awaited = mkExpr(p.spanFrom(lo), { kind: 'Await', expr, kwSpan });
    errors.skipCallOfKeyword(p, 'await');
    return awaited;
  }
  if (p.eatKeyword('use')) {
    p.gate('ergonomic_clones', kwSpan);
    const used = mkExpr(p.spanFrom(lo), { kind: 'Use', expr, kwSpan });
    errors.skipCallOfKeyword(p, 'use');
    return used;
  }
  if (p.eatKeyword('match')) {
    p.gate('postfix_match', kwSpan);
    return parseMatchBody(p, lo, kwSpan, expr, true);
  }
  if (!p.eatKeyword('yield')) return undefined;
  p.gate('yield_expr', kwSpan);
  return mkExpr(p.spanFrom(lo), { kind: 'Yield', expr, isPostfix: true });
}

function parseNamedSuffix(p: Parser, expr: ast.Expr, lo: Span): ast.Expr {
  const keyworded = p.token.isReservedIdent ? parseKeywordSuffix(p, expr, lo) : undefined;
  if (keyworded) return keyworded;
  const nameLo = p.span;
  const seg = parsePathSegment(p, 'Expr');
  skipTrailingAngleBrackets(p, seg, ['(']);
  if (p.at('::') && !seg.args) errors.recoverUnbracketedTurbofish(p, seg);
  if (p.check('(')) {
    const args = parseDelimitedSeq(p, '(', parseArgument).items;
    return mkExpr(p.spanFrom(lo), { kind: 'MethodCall', seg, receiver: expr, args, callSpan: p.spanFrom(nameLo) });
  }
  if (seg.args) errors.genericArgsOnField(p, seg.ident.span, seg.args.span);
  return mkExpr(p.spanFrom(lo), { kind: 'Field', expr, ident: seg.ident });
}
