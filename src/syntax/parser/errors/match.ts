// Errors in `match` arms.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { DUMMY_NODE_ID } from '../../ast.ts';
import { errExpr, mkPat } from '../../build.ts';
import { attempt, fail, ParseError } from '../parse-error.ts';
import type { Parser } from '../parser.ts';
import { skipStmt } from './skip.ts';
import { before, fix, wrap } from './suggest.ts';

export function explainMissingBody(p: Parser, diag: Diag, keyword: Span): void {
  if (p.at(';')) diag.suggest(keyword, 'try removing this `match`', '', 'MaybeIncorrect', 'short');
}

/** Skips the remaining arms, and gives one that stands for them. */
export function recoverArms(p: Parser, diag: Diag): ast.Arm {
  diag.emit();
  skipStmt(p);
  const { span } = p;
  return {
    id: DUMMY_NODE_ID,
    span,
    attrs: [],
    pat: mkPat(span, { kind: 'Err' }),
    guard: undefined,
    body: errExpr(span),
  };
}

/** `(pat if guard) =>` needs no feature, only its parentheses removed. */
export function unparenthesizeGuard(
  p: Parser,
  outer: ast.Pat,
  { pat, cond, span }: ast.PatOf<'Guard'>,
): [ast.Pat, ast.Expr] {
  p.sess.gatedSpans.ungateLast('guard_patterns');
  const [open, close] = [outer.span.until(span), span.shrinkToHi().withHi(outer.span.hi)];
  const diag = p.error([open, close], 'unexpected parentheses surrounding `match` arm pattern');
  fix(diag, 'remove parentheses surrounding the pattern', [open, ''], [close, '']).emit();
  return [pat, cond];
}

export function atArrowTypo(p: Parser): boolean {
  return p.at('>') || p.at('=') || p.at('->') || p.at('>=');
}

export function recoverMissingArrow(p: Parser, pat: ast.Pat): void {
  const error = attempt(() => p.expect('=>'));
  if (!(error instanceof ParseError)) return;
  if (!atArrowTypo(p)) throw error;
  error.diag.suggest(p.span, 'use a fat arrow to start a match arm', '=>', 'MachineApplicable');
  // After `..=`, the `>` is reported with the range.
  if (pat.kind !== 'Range' || pat.end || p.prevToken.kind !== '..=') error.diag.emit();
  p.bump();
}

export function labelArm(diag: Diag, arrow: Span): Diag {
  return diag.label(arrow, 'while parsing the `match` arm starting here');
}

/** `pat => a; b;`. The current token is the first `;`. */
export function recoverUnbracedBody(p: Parser, first: ast.Expr, arrow: Span): ast.Expr | undefined {
  const semi = p.span;
  const spans = p.speculate(() => {
    const found = [first.span];
    p.bump();
    while (!p.at('}') && !p.probe(() => p.grammar.patNoAlt(p) && p.at('=>'))) {
      const stmt = p.at(',') ? undefined : p.grammar.stmt(p);
      if (!stmt) return undefined;
      found.push(stmt.span);
      p.skip(';');
    }
    return found;
  });
  if (!spans) return undefined;
  const isOne = spans.length === 1;
  const span = isOne ? first.span : p.spanFrom(first.span);
  const diag = p.error(span, '`match` arm body without braces');
  labelArm(diag.label(span, `${isOne ? 'this statement is' : 'these statements are'} not surrounded by a body`), arrow);
  if (isOne) fix(diag, 'replace `;` with `,` to end a `match` arm expression', [semi, ',']);
  else fix(diag, 'surround the statements with a body', ...wrap(p.spanFrom(span), '{ ', ' }'));
  diag.emit();
  return errExpr(span);
}

/** Goes on if the next arm plainly starts here. `start` is the first token of the body. */
export function recoverMissingComma(p: Parser, diag: Diag, body: ast.Expr | undefined, start: Span, arrow: Span): void {
  const gap = p.prevSpan.shrinkToHi();
  if (p.probe(() => p.grammar.patNoAlt(p) && (p.check('=>') || p.atKeyword('if')))) {
    fix(p.error(gap, 'expected `,` following `match` arm'), 'missing a comma here to end this `match` arm', [
      gap,
      ',',
    ]).emit();
    return;
  }
  if (!body) fail(diag);
  const { sourceMap } = p.sess;
  const lines = sourceMap.lookup(body.span.hi).line - sourceMap.lookup(start.lo).line;
  const restOfLine = p.at('=>') && lines === 1 ? sourceMap.textAfter(start).split('\n', 1)[0] : undefined;
  if (restOfLine === '') {
    diag.suggest(start.shrinkToHi(), 'missing a comma here to end this `match` arm', ',', 'MachineApplicable', 'short');
  } else if (restOfLine?.length === 1) {
    fix(diag, 'you might have meant to write a `,` to end this `match` arm', [sourceMap.nextPoint(start), ',']);
  } else labelArm(diag, arrow);
  fail(diag);
}

/** `if guard { body }` without its `=>` fails as a struct literal. */
export function explainGuard(p: Parser, diag: Diag): void {
  if (p.prevToken.kind !== '{') return;
  const open = p.prevSpan;
  skipStmt(p);
  if (p.eat('}')) fix(diag, 'you might have meant to start a match arm after the match guard', before(open, '=> '));
}
