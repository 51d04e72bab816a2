// Errors in patterns.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { BY_VALUE } from '../../ast.ts';
import { errExpr, mkExpr, mkPat, mkTy, pathFromIdent } from '../../build.ts';
import { assocOpOf } from '../../precedence.ts';
import { tokenDescr } from '../../print/tokens.ts';
import { patToString } from '../../print.ts';
import { canBeginPattern, canBeginType, isRangeSeparator } from '../../token-class.ts';
import { Visitor } from '../../visit.ts';
import { attempt, fail, ParseError, quietly } from '../parse-error.ts';
import type { Parser } from '../parser.ts';
import { IS_PAT } from '../restrictions.ts';
import { expectedFound, suggestParenthesizedBlock } from './expected.ts';
import { expectedIdent } from './ident.ts';
import { skipStmt } from './skip.ts';
import { after, before, fix, guess, wrap } from './suggest.ts';
import { unclosedChar } from './words.ts';

export function expectedPattern(p: Parser, expected = 'pattern'): Diag {
  const diag = p
    .error(p.span, `expected ${expected}, found ${tokenDescr(p.token)}`)
    .label(p.span, `expected ${expected}`);
  const block = p.sess.ambiguousBlockExprs.get(p.span.lo);
  return block ? suggestParenthesizedBlock(diag, block) : diag;
}

export function labelOrPattern(diag: Diag, start: Span | undefined): Diag {
  return start ? diag.label(start, 'while parsing this or-pattern starting here') : diag;
}

export function skipTrailingVert(p: Parser, start: Span | undefined): boolean {
  const next = p.lookAhead(1);
  if (!next.isKeyword('if') && !['=>', '=', ';', ':', ',', ']', ')', '}'].includes(next.kind)) return false;
  const { span, kind } = p.token;
  const diag = labelOrPattern(p.error(span, `a trailing \`${kind}\` is not allowed in an or-pattern`), start);
  if (kind === '||') diag.note('alternatives in or-patterns are separated with `|`, not `||`');
  diag.suggest(p.prevSpan.shrinkToHi().to(span), `remove the \`${kind}\``, '', 'MachineApplicable', 'tool-only').emit();
  p.bump();
  return true;
}

export function doubleVert(p: Parser, start: Span | undefined): void {
  const diag = labelOrPattern(p.error(p.span, 'unexpected token `||` in pattern'), start);
  fix(diag, 'use a single `|` to separate multiple alternative patterns', [p.span, '|']).emit();
}

export function topLevelOrPattern(p: Parser, pat: ast.PatOf<'Or'>, place: 'let' | 'parameter'): void {
  const what = place === 'let' ? '`let` bindings' : 'function parameters';
  const diag = p.error(pat.span, `${what} require top-level or-patterns in parentheses`);
  if (pat.alternatives.length > 1) fix(diag, 'wrap the pattern in parentheses', ...wrap(pat.span));
  else diag.suggest(pat.span.withHi(pat.span.lo + 1), 'remove the `|`', '', 'MachineApplicable', 'tool-only');
  diag.emit();
}

/** `let a, b = ...`. */
export function rejectUnparenthesizedComma(p: Parser, lo: Span, meant: 'Tuple' | 'TupleOrAlternatives'): never {
  const comma = p.span;
  p.bump();
  quietly(() => {
    while (!p.check(')')) {
      p.grammar.patNoAlt(p);
      if (!p.eat(',')) break;
    }
  });
  const list = p.spanFrom(lo);
  const diag = p.error(comma, 'unexpected `,` in pattern');
  fix(diag, `try adding parentheses to match on a tuple${meant === 'Tuple' ? '' : '...'}`, ...wrap(list));
  if (meant !== 'Tuple') fix(diag, '...or a vertical bar to match on alternatives', [comma, ' |']);
  fail(diag);
}

/** `Enum:Variant` for `Enum::Variant`, or a type where none may be. */
export function recoverColonInPattern(p: Parser, first: ast.Pat, expected: string | undefined): ast.Pat {
  const colon = p.span;
  const name = p.lookAhead(1);
  const prefix =
    first.kind === 'Path' ? first.path : first.kind === 'Ident' && !first.sub ? pathFromIdent(first.ident) : undefined;
  const readAfterColon = <T>(parse: () => T) =>
    p.probe(() => p.skip(':') && { node: parse(), end: p.snapshot() }) || undefined;
  const pat = prefix && name.isNonReservedIdent ? readAfterColon(() => p.grammar.patNoAlt(p, expected)) : undefined;
  const ty = readAfterColon(() => p.grammar.ty(p));
  const read = ty ?? pat;
  const error = read && attempt(() => p.expectOneOf([]));
  if (!read || !(error instanceof ParseError)) return first;
  p.restore(read.end);
  const span = first.span.to(read.node.span);
  const second =
    pat?.node.kind === 'Ident'
      ? mkPat(span, { kind: 'Path', qself: undefined, path: pathFromIdent(pat.node.ident) })
      : pat?.node;
  const isPath = prefix && second && 'path' in second && !second.qself;
  if (isPath) guess(error.diag, 'maybe write a path separator here', [colon.until(name.span), '::']);
  if (ty) error.diag.label(ty.node.span, "specifying the type of a pattern isn't supported");
  error.diag.emit();
  if (!isPath || ty?.node.span.hi === pat?.node.span.hi) return mkPat(span, { kind: 'Wild' });
  second.path = { span: prefix.span.to(second.path.span), segments: [...prefix.segments, ...second.path.segments] };
  second.span = span;
  return second;
}

export function skipLetInPattern(p: Parser): void {
  if (!canBeginPattern(p.lookAhead(1), false)) return;
  const keyword = p.span;
  p.bump();
  const diag = p.error(keyword, 'expected pattern, found `let`');
  guess(diag, 'remove the unnecessary `let` keyword', [keyword.until(p.span), '']).emit();
}

/** The type that a pattern also spells. */
export function patAsType(pat: ast.Pat): ast.Ty | undefined {
  const { span } = pat;
  if (pat.kind === 'Wild') return mkTy(span, { kind: 'Infer' });
  if (pat.kind === 'Ident') return mkTy(span, { kind: 'Path', qself: undefined, path: pathFromIdent(pat.ident) });
  if (pat.kind === 'Path') return mkTy(span, { kind: 'Path', qself: pat.qself, path: pat.path });
  if (pat.kind === 'MacCall') return mkTy(span, { kind: 'MacCall', mac: pat.mac });
  const parts = 'elems' in pat ? pat.elems : pat.kind === 'Ref' || pat.kind === 'Paren' ? [pat.pat] : [];
  const tys = parts.flatMap((part) => patAsType(part) ?? []);
  if (tys.length < parts.length) return undefined;
  if (pat.kind === 'Tuple') return mkTy(span, { kind: 'Tup', elems: tys });
  if (pat.kind === 'Ref') return mkTy(span, { kind: 'Ref', lifetime: undefined, ty: tys[0], mutbl: pat.mutbl });
  if (pat.kind === 'Paren') return mkTy(span, { kind: 'Paren', ty: tys[0] });
  return pat.kind === 'Slice' && tys.length === 1 ? mkTy(span, { kind: 'Slice', elem: tys[0] }) : undefined;
}

/** `PATTERN @ name`, or two patterns. */
export function recoverIntersection(p: Parser, lhs: ast.Pat): ast.Pat {
  p.bump();
  const rhs = p.grammar.patNoAlt(p);
  const span = lhs.span.to(rhs.span);
  if (rhs.kind !== 'Ident' || rhs.sub) {
    p.error(span, 'left-hand side of `@` must be a binding')
      .label(lhs.span, 'interpreted as a pattern, not a binding')
      .label(rhs.span, 'also a pattern')
      .note('bindings are `x`, `mut x`, `ref x`, and `ref mut x`')
      .emit();
    return mkPat(span, { kind: 'Wild' });
  }
  const switched = mkPat(span, { kind: 'Ident', mode: rhs.mode, ident: rhs.ident, sub: lhs });
  const diag = p.error(span, 'pattern on wrong side of `@`');
  diag
    .label(lhs.span, 'pattern on the left, should be on the right')
    .label(rhs.span, 'binding on the right, should be on the left');
  fix(diag, 'switch the order', [span, patToString(switched)]).emit();
  return switched;
}

export function ambiguousRange(p: Parser, span: Span): void {
  const diag = p.error(span, 'the range pattern here has ambiguous interpretation');
  guess(diag, 'add parentheses to clarify the precedence', ...wrap(span)).emit();
}

export function recoverDotDotDotRest(p: Parser): ast.PatKind {
  const { span } = p;
  p.bump();
  const diag = p.error(span, 'unexpected `...`').label(span, 'not a valid pattern');

  fix(diag, 'for a rest pattern, use `..` instead of `...`', [span, '..']).emit();
  return { kind: 'Rest' };
}

export function recoverConstBlock(p: Parser): ast.Expr {
  const block = p.grammar.exprBottom(p);
  const span = block.kind === 'ConstBlock' ? block.value.value.span : block.span;
  p.error(span, 'const blocks cannot be used as patterns')
    .help('use a named `const`-item or an `if`-guard (`x if x == const { ... }`) instead')
    .emit();
  return mkExpr(block.span, { kind: 'Err' });
}

export function recoverUnclosedChar(p: Parser, expected: string | undefined): ast.Expr {
  const { token } = p;
  p.bump();
  const lit = unclosedChar(p, token, expectedFound(p, expected ?? 'pattern'));
  return mkExpr(token.span, { kind: 'Lit', lit });
}

/** If the pattern at `span` goes on as only an expression can, reads the rest and reports it. */
export function recoverExpression(p: Parser, span: Span, isEndBound: boolean): ast.Expr | undefined {
  if (p.prevToken.isKeyword('_') || !p.mayRecover) return undefined;
  const op = assocOpOf(p.token);
  const hasOperator = op !== undefined && !op.endsWith('=') && !['|', '||', '&&', '<', '>', '..'].includes(op);
  const isIndex = p.at('[') && p.lookAhead(1).kind !== ']';
  const member = p.at('.') ? p.lookAhead(1) : undefined;
  const isMember =
    member?.kind === 'Ident' || (member?.lit?.suffix === undefined && /^[\d.]+$/.test(member?.lit?.symbol ?? ''));
  if (!isMember && !p.at('?') && !hasOperator && !isIndex) return undefined;
  const expr = p.speculate(() =>
    p.withRestrictions(p.restrictions | IS_PAT, () =>
      p.grammar.exprRest(p, 0, p.grammar.exprSuffixes(p, errExpr(span), span)),
    ),
  );
  if (!expr) return undefined;
  const isBound = isEndBound || isRangeSeparator(p.token) || (p.at(')') && isRangeSeparator(p.lookAhead(1)));
  const what = isBound ? 'a pattern range bound' : 'a pattern';
  const diag = p.error(expr.span, `expected ${what}, found an expression`).label(expr.span, 'not a pattern');
  diag.note(
    'arbitrary expressions are not allowed in patterns: <https://doc.rust-lang.org/book/ch19-00-patterns.html>',
  );
  p.sess.dcx.stash('ExprInPat', expr.span, diag);
  p.exprsInPatterns.push(expr);
  return errExpr(expr.span);
}

export function skipLifetimeInPattern(p: Parser): void {
  const { span, text } = p.token;
  p.bump();
  fix(p.error(span, `unexpected lifetime \`${text}\` in pattern`), 'remove the lifetime', [
    span.until(p.span),
    '',
  ]).emit();
}

export function recoverBoxAsName(p: Parser): ast.PatKind {
  const { span, ident } = p.prevToken;
  const diag = p
    .error(p.span, `expected pattern, found ${tokenDescr(p.token)}`)
    .note('`box` is a reserved keyword', span);
  guess(diag, 'escape `box` to use it as an identifier', before(span, 'r#')).emit();
  return {
    kind: 'Ident',
    mode: BY_VALUE,
    ident,
    sub: p.skip('@') ? p.grammar.patNoAlt(p, 'binding pattern') : undefined,
  };
}

export function parenthesizedRangeBound(p: Parser, bound: Span, open: Span, close: Span): void {
  const diag = p.error([open, close], 'range pattern bounds cannot have parentheses');
  fix(diag, 'remove these parentheses', [open.until(bound), ''], [bound.shrinkToHi().to(close), '']).emit();
}

export function skipRepeatedMut(p: Parser): void {
  const lo = p.span;
  if (!p.atKeyword('mut')) return;
  while (p.atKeyword('mut')) p.bump();
  const diag = p.error(p.spanFrom(lo), '`mut` on a binding may not be repeated');
  fix(diag, 'remove the additional `mut`s', [lo.until(p.span), '']).emit();
}

export function patFragmentAfterMut(p: Parser): void {
  expectedIdent(p).emit();
}

class MakeBindingsMutable extends Visitor {
  changed = false;

  override visitPat(pat: ast.Pat): void {
    if (pat.kind === 'Ident' && !pat.mode.byRef && pat.mode.mutbl === 'Not') {
      pat.mode = { byRef: undefined, mutbl: 'Mut' };
      this.changed = true;
    }
    super.visitPat(pat);
  }
}

export function mutOnWholePattern(p: Parser, keyword: Span, pat: ast.Pat): void {
  const bindings = new MakeBindingsMutable();
  bindings.visitPat(pat);
  const span = bindings.changed ? keyword.to(pat.span) : keyword.until(pat.span);
  const diag = p.error(
    span,
    `\`mut\` must be ${bindings.changed ? 'attached to each individual' : 'followed by a named'} binding`,
  );
  diag.note('`mut` may be followed by `variable` and `variable @ pattern`');
  if (bindings.changed) fix(diag, 'add `mut` to each binding', [span, patToString(pat)]).emit();
  else fix(diag, 'remove the `mut` prefix', [span, '']).emit();
}

export const TURBOFISH_HELP = 'use `::<...>` instead of `<...>` to specify lifetime, type, or const arguments';

export function rejectGenericArgsInPattern(p: Parser): void {
  if (!canBeginType(p.lookAhead(1))) return;
  fail(
    guess(
      p.error(p.span, 'generic args in patterns require the turbofish syntax'),
      TURBOFISH_HELP,
      before(p.span, '::'),
    ),
  );
}

export function enumPatternAsBinding(p: Parser): never {
  fail(p.error(p.prevSpan, 'expected identifier, found enum pattern'));
}

/** The current token follows the `..=` at `limits`. Gives whether it was a second `=`, which is now skipped. */
export function inclusiveRangeWithoutEnd(p: Parser, limits: Span): boolean {
  const isAdjacent = p.span.lo === limits.hi;
  if (isAdjacent && p.at('=')) {
    const span = limits.to(p.span);
    const diag = p
      .error(span, 'unexpected `=` after inclusive range')
      .note('inclusive ranges end with a single equals sign (`..=`)');
    guess(diag, 'use `..=` instead', [span, '..=']).emit();
    p.bump();
    return true;
  }
  if (isAdjacent && p.at('>')) {
    const diag = p
      .error(p.span, 'unexpected `>` after inclusive range')
      .label(limits, 'this is parsed as an inclusive range `..=`');
    fix(diag, 'add a space between the pattern and `=>`', after(limits.withHi(limits.hi - 1), ' ')).emit();
  } else {
    const diag = p.error(limits, 'inclusive range with no end').code('E0586');
    diag.note('inclusive ranges must be bounded at the end (`..=b` or `a..=b`)');
    fix(diag, 'use `..` instead', [limits.withLo(limits.hi - 1), '']).emit();
  }
  return false;
}

export function rangeToWithDots(p: Parser, span: Span): void {
  fix(p.error(span, 'range-to patterns with `...` are not allowed'), 'use `..=` instead', [span, '..=']).emit();
}

export function recoverStructFields(p: Parser, diag: Diag, path: ast.Path): void {
  diag.label(path.span, 'while parsing the fields for this pattern').emit();
  skipStmt(p);
}

export function missingCommaAfterField(p: Parser, previous: ast.PatField | undefined): never {
  if (p.at('@') && p.lookAhead(1).kind === '..' && previous?.isShorthand) {
    const { span, ident } = previous;
    const dots = p.lookAhead(1).span;
    const diag = p.error(span.to(dots), '`@ ..` is not supported in struct patterns');
    const message = `bind to each field separately or, if you don't need them, just remove \`${ident.name} @\``;
    fail(guess(diag, message, [span.until(dots), '']));
  }
  if (p.at('@')) {
    const diag = p.error((previous ?? p).span.to(p.span), 'unexpected `@` in struct pattern');
    diag.note('struct patterns use `field: pattern` syntax to bind to fields');
    fail(
      diag.help('consider replacing `new_name @ field_name` with `field_name: new_name` if that is what you intended'),
    );
  }
  const diag = p.error(p.span, 'expected `,`');
  if (
    previous?.isShorthand &&
    previous.pat.kind === 'Ident' &&
    p.at(':') &&
    previous.pat.span.lo < previous.ident.span.lo
  ) {
    const modifiers = previous.pat.span.until(previous.ident.span);
    const next = p.lookAhead(1);
    if (next.isNonReservedIdent && [',', '}'].includes(p.lookAhead(2).kind)) {
      fix(
        diag,
        'the pattern modifiers belong after the `:`',
        [modifiers, ''],
        before(next.span, p.snippet(modifiers) ?? ''),
      );
    }
  }
  fail(diag);
}

export function wrongRestInStruct(p: Parser): void {
  const diag = p.error(p.span, `expected field pattern, found \`${p.at('...') ? '...' : '_'}\``);
  fix(diag, 'to omit remaining fields, use `..`', [p.span, '..']).emit();
}

/** A `..` that is not last in a struct pattern. The error waits for the end of the fields, to suggest a move there. */
export class MisplacedRest {
  private diag: Diag | undefined;
  private removal: Span | undefined;

  constructor(private readonly p: Parser) {}

  /** Whether more fields follow. */
  recover(rest: Span): boolean {
    const { p } = this;
    const diag = expectedFound(p, '`}`');
    const comma = p.at(',') ? p.span : undefined;
    if (comma) {
      diag.label(rest.to(comma), '`..` must be at the end and cannot have a trailing comma');
      p.bump();
    }
    if (comma && p.at('}')) {
      if (this.diag) this.emit(true);
      diag.suggest(comma, 'remove this comma', '', 'MachineApplicable', 'short').emit();
      return false;
    }
    if (!comma || !p.at('Ident')) fail(diag);
    if (this.diag) fail(diag);
    this.diag = diag;
    this.removal = rest.until(p.span);
    return true;
  }

  emit(isComplete: boolean): void {
    const { p, diag, removal } = this;
    this.diag = undefined;
    if (!diag || !removal) return;
    if (isComplete && p.prevToken.kind === '..') fix(diag, 'remove the starting `..`', [removal, '']);
    else if (isComplete) {
      const tail = p.prevToken.kind === ',' ? ' ..' : ', ..';
      fix(diag, 'move the `..` to the end of the field list', [removal, ''], after(p.prevSpan, tail));
    }
    diag.emit();
  }
}

export function skipDoubleVertBeforeParam(p: Parser): void {
  const diag = p
    .error(p.span, 'unexpected `||` before function parameter')
    .note('alternatives in or-patterns are separated with `|`, not `||`');
  fix(diag, 'remove the `||`', [p.span, '']).emit();
  p.bump();
}

/** A pattern that failed at a keyword is taken to be `_`, placed at the token after it. */
export function recoverKeywordAsPattern(p: Parser, diag: Diag): ast.Pat {
  if (!p.token.isReservedIdent || p.atKeyword('in') || p.atKeyword('if')) fail(diag);
  diag.emit();
  p.bump();
  return mkPat(p.span, { kind: 'Wild' });
}

export function skipBoxAfterRef(p: Parser): void {
  const span = p.prevSpan.to(p.span);
  fix(p.error(span, 'switch the order of `ref` and `box`'), 'swap them', [span, 'box ref']).emit();
  p.bump();
}
