// Errors in calls, fields and indices.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { errExpr } from '../../build.ts';
import { tokenDescr, tokenToString } from '../../print/tokens.ts';
import { pathToString } from '../../print.ts';
import { fail } from '../parse-error.ts';
import type { Parser, Snapshot } from '../parser.ts';
import { parseDelimitedSeq } from '../sequence.ts';
import { TURBOFISH_HELP } from './pat.ts';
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
function rejectNamedArguments(p: Parser, path: ast.Path, lo: Span): Span | undefined {
  const open = p.span;
  const { items: names } = parseDelimitedSeq(p, '(', () => {
    const name = p.parseIdent(false).span;
    p.expect(':');
    return name.until(p.grammar.expr(p).span);
  });
  const span = p.spanFrom(lo);
  const name = pathToString(path);
  const diag = p.error(span, 'invalid `struct` delimiters or `fn` call arguments');
  guess(diag, `if \`${name}\` is a struct, use braces as delimiters`, [open, ' { '], [p.prevSpan, ' }']);
  guess(diag, `if \`${name}\` is a function, use the arguments directly`, ...names.map((at): Edit => [at, ''])).emit();
  return span;
}

export function recoverCallArguments(
  p: Parser,
  diag: Diag,
  callee: ast.Expr,
  lo: Span,
  start: Snapshot | undefined,
): ast.Expr {
  if (start && callee.kind === 'Path' && !callee.qself && p.mayRecover) {
    const span = p.speculate(() => {
      p.restore(start);
      return rejectNamedArguments(p, callee.path, lo);
    });
    if (span) return errExpr(span);
  }
  return recoverList(p, diag, lo);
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
  const text = token.metaVar ? tokenDescr(token) : `\`${tokenToString(token)}\``;
  const written = token.metaVar ? undefined : p.snippet(token.span);
  const isEnd = p.at('Eof') && p.subparserName !== undefined;
  p.error(
    isEnd ? p.prevSpan.shrinkToHi() : token.span,
    `unexpected token: ${p.at('Eof') && written && !isEnd ? `\`${written}\`` : text}`,
  ).emit();
}

export function skipCallOfKeyword(p: Parser, keyword: string): void {
  if (!p.at('(') || p.lookAhead(1).kind !== ')') return;
  const { span } = p.parseTokenTree();
  const diag = p.error(span, `incorrect use of \`${keyword}\``);
  fix(diag, `\`${keyword}\` is not a method call, remove the parentheses`, [span, '']).emit();
}

/** `x.f<A, B>()`. */
export function recoverMethodTurbofish(p: Parser, segment: ast.PathSegment): void {
  if (!p.mayRecover) return;
  const lo = p.span;
  const args = p.speculate(() => {
    p.bump();
    const parsed = p.grammar.angleArgs(p);
    const isClosed = parsed.length > 1 && p.breakAndEat('>');
    while (isClosed && (p.at('>') || p.at('>>'))) p.bump();
    return isClosed && p.at('(') && parsed;
  });
  if (!args) return;
  const span = p.spanFrom(lo);
  guess(
    p.error(
      span,
      'generic parameters without surrounding angle brackets'.replace(
        /.*/,
        'generic parameters without surrounding angle brackets',
      ),
    ),
    TURBOFISH_HELP,
    before(span, '::'),
  ).emit();
  segment.args = { kind: 'AngleBracketed', span, args };
}

/** Stashed: the type checker may find that a method was meant. */
export function genericArgsOnField(p: Parser, name: Span, args: Span): void {
  p.sess.dcx.stash('GenericInFieldExpr', name, p.error(args, 'field expressions cannot have generic arguments'));
}
