// Errors in calls, fields and indices.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { errExpr } from '../../build.ts';
import { tokenDescr, tokenToString } from '../../print/tokens.ts';
import { pathToString } from '../../print.ts';
import { fail } from '../parse-error.ts';
import type { Parser, Snapshot } from '../parser.ts';
import { skipGroup } from './skip.ts';
import { after, before, fix, guess } from './suggest.ts';

export function skipArrowAsDot(p: Parser): boolean {
  if (!p.at('->') || !p.mayRecover) return false;
  const diag = p.error(p.span, '`->` is not valid syntax for field accesses and method calls');
  diag.help('the `.` operator will automatically dereference the value, except if the value is a raw pointer');
  fix(diag, 'try using `.` instead', [p.span, '.']).emit();
  p.bump();
  return true;
}

export function recoverUnderscoreArgument(p: Parser, diag: Diag): ast.Expr {
  if (!p.mayRecover || !p.atKeyword('_') || p.lookAhead(1).kind !== ',') fail(diag);
  diag.emit();
  p.bump();
  return errExpr(p.prevSpan);
}

/** `S(a: 1)` is a struct literal with the wrong delimiters, or a call with named arguments. */
export function recoverCallArguments(
  p: Parser,
  diag: Diag,
  callee: ast.Expr,
  lo: Span,
  start: Snapshot | undefined,
): ast.Expr {
  if (!start || callee.kind !== 'Path' || callee.qself || !p.mayRecover) return recoverList(p, diag, lo);
  const named = p.speculate(() => {
    p.restore(start);
    p.bump();
    const { fields } = p.grammar.structFields(p, callee.path, ')', false);
    return p.skip(')') && fields.filter((field) => !field.isShorthand);
  });
  if (!named) return recoverList(p, diag, lo);
  const span = p.spanFrom(lo);
  const name = pathToString(callee.path);
  const error = p.error(span, 'invalid `struct` delimiters or `fn` call arguments');
  guess(error, `if \`${name}\` is a struct, use braces as delimiters`, [start.token.span, ' { '], [p.prevSpan, ' }']);
  const removals = named.map((field): Edit => [field.span.until(field.expr.span), '']);
  (named.length > 0
    ? guess(error, `if \`${name}\` is a function, use the arguments directly`, ...removals)
    : diag
  ).emit();
  return errExpr(span);
}

/** Skips the rest of a parenthesized list that failed. */
export function recoverList(p: Parser, diag: Diag, lo: Span): ast.Expr {
  diag.emit();
  skipGroup(p, '(', ')', true);
  return errExpr(p.spanFrom(lo));
}

/** `f()` and then `[a, b]` on the next line. */
export function rejectArrayAfterMissingSemi(p: Parser, previous: Span, open: Span): void {
  if (!p.mayRecover || !p.sess.sourceMap.isMultiline(previous.until(open))) return;
  const isArray = p.probe(() => {
    while (p.skip(',') && !p.at(']')) p.grammar.expr(p);
    return p.at(']');
  });
  if (isArray) fail(guess(p.error(open, 'expected `;`, found `[`'), 'consider adding `;` here', after(previous, ';')));
}

export function unexpectedAfterDot(p: Parser): void {
  const { token } = p;
  const span = p.at('Eof') && p.subparserName ? p.sess.sourceMap.nextPoint(p.prevSpan) : token.span;
  const written = span !== token.span ? p.snippet(span) : undefined;
  const text = token.metaVar ? tokenDescr(token) : `\`${written ?? tokenToString(token)}\``;
  p.error(span, `unexpected token: ${text}`).emit();
}

export function skipCallOfKeyword(p: Parser, keyword: string): void {
  if (!p.at('(') || p.lookAhead(1).kind !== ')') return;
  const { span } = p.parseTokenTree();
  const diag = p.error(span, `incorrect use of \`${keyword}\``);
  fix(diag, `\`${keyword}\` is not a method call, ${keyword === 'use' ? 'try removing' : 'remove'} the parentheses`, [
    span,
    '',
  ]).emit();
}

/** Stashed: the type checker may find that a method was meant. */
export function genericArgsOnField(p: Parser, name: Span, args: Span): void {
  p.sess.dcx.stash('GenericInFieldExpr', name, p.error(args, 'field expressions cannot have generic arguments'));
}

/** `x.collect::Vec<_>()`. */
export function recoverUnbracketedTurbofish(p: Parser, segment: ast.PathSegment): void {
  if (!p.mayRecover) return;
  const lo = p.lookAhead(1).span;
  const found = p.speculate(() => {
    p.bump();
    const args = p.grammar.angleArgs(p);
    const span = p.spanFrom(lo);
    while (p.at('>') || p.at('>>')) p.bump();
    return p.at('(') && { span, args };
  });
  if (!found) return;
  const { span } = found;
  const diag = p.error(span, 'generic parameters without surrounding angle brackets');
  fix(diag, 'surround the type parameters with angle brackets', before(span, '<'), [
    span.shrinkToHi().withHi(p.prevSpan.hi),
    '>',
  ]).emit();
  segment.args = { kind: 'AngleBracketed', ...found };
}
