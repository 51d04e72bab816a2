// Expressions: blocks, labels, `if`, `let` and loops.

import type { Ident, Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { mkExpr } from '../build.ts';
import { Precedence } from '../precedence.ts';
import { parseOuterAttributes } from './attr.ts';
import * as errors from './errors/control.ts';
import { checkLetChain, letNotAllowed } from './errors/let-chain.ts';
import { attempt, explaining, ParseError } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { parseGuardedPat, parsePat } from './pat.ts';
import { ALLOW_LET, NO_STRUCT_LITERAL } from './restrictions.ts';
import { isBlockStart } from './words.ts';

export function parseBlockExpr(p: Parser, label: Ident | undefined, lo: Span, rules?: ast.Block['rules']): ast.Expr {
  const isFragment = p.token.metaVar === 'Block';
  if (isFragment) errors.blockFragmentNotAllowed(p, lo);
  const attrs: ast.Attribute[] = [];
  const block = p.grammar.blockWithAttrs(p, attrs, rules);
  if (!isFragment) block.span = lo.to(block.span);
  return mkExpr(block.span, { kind: 'Block', block, label }, attrs);
}

/** After the label. */
export function parseLabeled(p: Parser, label: Ident): ast.Expr {
  const { prevToken } = p;
  const hasColon = p.eat(':');
  const afterColon = p.span;
  let expr: ast.Expr;
  if (p.checkKeyword('while')) expr = parseWhile(p, label, label.span);
  else if (p.checkKeyword('for')) expr = parseFor(p, label, label.span);
  else if (p.checkKeyword('loop')) expr = parseLoop(p, label, label.span);
  else if (isBlockStart(p.token)) expr = parseBlockExpr(p, label, label.span);
  else return errors.recoverAfterLabel(p, prevToken, hasColon);
  if (!hasColon) errors.labelWithoutColon(p, label.span, afterColon, expr.span);
  return expr;
}

export function parseLet(p: Parser, restrictions: number): ast.Expr {
  const recovered = (restrictions & ALLOW_LET) === 0;
  if (recovered) letNotAllowed(p);
  const lo = p.span;
  p.bump();
  const pat = parsePat(p, { recoverComma: 'Tuple', recoverColon: true });
  if (p.at('==')) errors.recoverDoubleEqualsInLet(p);
  else p.expect('=');
  const expr = p.grammar.exprAssoc(p, Precedence.LAnd + 1);
  const span = lo.to(expr.span);
  return mkExpr(span, { kind: 'Let', pat, expr, letSpan: span, recovered });
}

function parseCondition(p: Parser, keyword: Span): ast.Expr {
  const cond = p.grammar.exprRes(p, NO_STRUCT_LITERAL | ALLOW_LET);
  return checkLetChain(p, cond, p.sess.sourceMap.editionOf(keyword) >= 2024);
}

function parseIfWithoutElse(p: Parser): ast.ExprOf<'If'> {
  const keyword = p.span;
  p.bump();
  const head = { keyword, cond: parseCondition(p, keyword) };
  const thenBlock = p.at('{') ? p.grammar.block(p) : errors.recoverThenBlock(p, head, parseOuterAttributes);
  return mkExpr<ast.ExprKind & { kind: 'If' }>(keyword, {
    kind: 'If',
    cond: head.cond,
    thenBlock,
    elseExpr: undefined,
  });
}

/** An `else if` chain is read in a loop, so that its length does not count as nesting. */
export function parseIf(p: Parser): ast.Expr {
  const chain = [parseIfWithoutElse(p)];
  while (p.eatKeyword('else')) {
    p.checkChainLength(chain.length);
    const last = chain[chain.length - 1];
    const keyword = p.prevSpan;
    const attrs = parseOuterAttributes(p);
    const isChained = p.checkKeyword('if');
    if (isChained) last.elseExpr = chain[chain.push(parseIfWithoutElse(p)) - 1];
    else
      last.elseExpr = p.check('{') || isBlockStart(p.token) ? parsePlainBlock(p) : errors.recoverElseBranch(p, keyword);
    errors.rejectBranchAttributes(
      p,
      attrs,
      keyword,
      'else',
      isChained ? p.spanFrom(last.elseExpr.span) : last.elseExpr.span,
    );
    if (!isChained) break;
  }
  for (const link of chain) link.span = p.spanFrom(link.span);
  return chain[0];
}

function parsePlainBlock(p: Parser): ast.Expr {
  const block = p.grammar.block(p);
  return mkExpr(block.span, { kind: 'Block', block, label: undefined });
}

export function parseWhile(p: Parser, label: Ident | undefined, lo: Span): ast.Expr {
  p.bump();
  const cond = explaining(
    () => parseCondition(p, lo),
    (diag) => errors.labelWhile(diag, lo, undefined),
  );
  const attrs: ast.Attribute[] = [];
  const body = explaining(
    () => p.grammar.blockWithAttrs(p, attrs, 'Default', label ? undefined : lo),
    (diag) => errors.labelWhile(diag, lo, cond.span),
  );
  errors.skipLoopElse(p, 'while', lo);
  return mkExpr(p.spanFrom(lo), { kind: 'While', cond, body, label }, attrs);
}

export function parseLoop(p: Parser, label: Ident | undefined, lo: Span): ast.Expr {
  const kwSpan = p.span;
  p.bump();
  const attrs: ast.Attribute[] = [];
  const body = explaining(
    () => p.grammar.blockWithAttrs(p, attrs, 'Default', label ? undefined : lo),
    (diag) => label ?? errors.labelLoop(diag, lo),
  );
  errors.skipLoopElse(p, 'loop', lo);
  return mkExpr(p.spanFrom(lo), { kind: 'Loop', body, label, kwSpan }, attrs);
}

function parseForHead(p: Parser): [ast.Pat, ast.Expr] {
  const start = p.at('(') ? p.snapshot() : undefined;
  const pat = attempt(() => parseGuardedPat(p, { recoverComma: 'Tuple', recoverColon: true }));
  if (pat instanceof ParseError) return errors.recoverParenthesizedForHead(p, pat.diag, start);
  if (!p.eatKeyword('in')) errors.recoverMissingIn(p);
  if (p.atKeyword('in')) errors.skipSecondIn(p);
  return [pat, p.grammar.exprRes(p, NO_STRUCT_LITERAL)];
}

export function parseFor(p: Parser, label: Ident | undefined, lo: Span): ast.Expr {
  p.bump();
  const isAwait = p.edition >= 2018 && p.eatKeyword('await');
  if (isAwait) p.gate('async_for_loop', p.prevSpan);
  const [pat, written] = parseForHead(p);
  const attrs: ast.Attribute[] = [];
  const [iter, body] = errors.recoverMissingIterator(p, written) ?? [
    written,
    p.grammar.blockWithAttrs(p, attrs, 'Default', label ? undefined : lo),
  ];
  errors.skipLoopElse(p, 'for', lo);
  return mkExpr(p.spanFrom(lo), { kind: 'ForLoop', pat, iter, body, label, isAwait }, attrs);
}
