// Literals.

import type { Span } from '../../span/span.ts';
import type { Expr, Extern, MetaItemLit, StrLit } from '../ast.ts';
import { mkExpr } from '../build.ts';
import { litOfToken, tryLitValue } from '../literal.ts';
import type { TokenLit } from '../token.ts';
import { canBeginLiteralMaybeMinus, canBeginStringLiteral } from '../token-class.ts';
import * as errors from './errors/words.ts';
import { fail } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { eatKeywordCase } from './words.ts';

export interface SpannedLit {
  readonly lit: TokenLit;
  readonly span: Span;
}

export function eatLit(p: Parser): SpannedLit | undefined {
  const { token } = p;
  if (token.kind === 'OpenInvisible') {
    if (!canBeginStringLiteral(token) || !token.metaVar) return undefined;
    return p.eatMetaVar(token.metaVar, eatLit);
  }
  const lit = litOfToken(token);
  const found = lit ? { lit, span: token.identSpan } : errors.recoverFloatWithoutInteger(p);
  if (found) p.bump();
  return found;
}

function recoverMissingLit(p: Parser): SpannedLit {
  const { token } = p;
  const diag = errors.unexpectedInLiteral(p);
  if (!errors.couldBeUnclosedChar(token)) fail(diag);
  p.bump();
  return { lit: errors.unclosedChar(p, token, diag), span: token.span };
}

export function parseLit(p: Parser): SpannedLit {
  return eatLit(p) ?? recoverMissingLit(p);
}

export function toMetaItemLit(p: Parser, { lit, span }: SpannedLit): MetaItemLit {
  const value = tryLitValue(lit);
  if (value.kind !== 'Invalid') return { kind: 'Lit', token: lit, value, span };
  errors.reportLitError(p.sess, value, lit, span);
  return { kind: 'Lit', token: lit, value: { kind: 'Err' }, span };
}

/** `1` or `-1`. An `expr` fragment passes whatever it holds, which is checked later. */
export function parseLitMaybeMinus(p: Parser): Expr {
  const fragment = p.eatMetaVar('Expr', p.grammar.expr) ?? p.eatMetaVar('Literal', parseLitMaybeMinus);
  if (fragment) return fragment;
  const lo = p.span;
  const isNegative = p.eat('-');
  if (isNegative && p.at('OpenInvisible') && canBeginLiteralMaybeMinus(p.token) && canBeginStringLiteral(p.token)) {
    const operand = parseLitMaybeMinus(p);
    return mkExpr(p.spanFrom(lo), { kind: 'Unary', op: '-', expr: operand });
  }
  const { lit, span } = parseLit(p);
  const expr = mkExpr(span, { kind: 'Lit', lit });
  return isNegative ? mkExpr(p.spanFrom(lo), { kind: 'Unary', op: '-', expr }) : expr;
}

export function parseAbi(p: Parser): StrLit | undefined {
  const written = p.span;
  const found = eatLit(p);
  if (!found) return undefined;
  const { value, token, span } = toMetaItemLit(p, found);
  if (value.kind === 'Str') return { token, value: value.value, span };
  if (value.kind !== 'Err') errors.nonStringAbi(p, written);
  return undefined;
}

export function parseExtern(p: Parser, anyCase: boolean): Extern | undefined {
  if (!eatKeywordCase(p, 'extern', anyCase)) return undefined;
  const lo = p.prevSpan;
  const abi = parseAbi(p);
  return { abi, span: abi ? lo.to(abi.span) : lo };
}
