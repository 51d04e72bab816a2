// "Expected one of": the error for a token that no production wants, with guesses at what was meant.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import { findBestMatchForName } from '../../../span/edit-distance.ts';
import type { Span } from '../../../span/span.ts';
import type { Expr } from '../../ast.ts';
import { usedKeywords } from '../../keywords.ts';
import { tokenDescr } from '../../print/tokens.ts';
import type { Token, TokenKind } from '../../token.ts';
import { canBeginExpr, canBeginItem } from '../../token-class.ts';
import { fail } from '../parse-error.ts';
import type { Parser } from '../parser.ts';
import { after, before, fix, guess } from './suggest.ts';

const CLASS_NAMES: Record<string, string | undefined> = {
  Ident: 'identifier',
  Lifetime: 'lifetime',
  Operator: 'an operator',
  Path: 'path',
  Type: 'type',
  Const: 'a const expression',
};

function describe(expectation: string): string {
  return CLASS_NAMES[expectation] ?? `\`${expectation}\``;
}

function joinAlternatives(items: readonly string[]): string {
  return items.length <= 2 ? items.join(' or ') : `${items.slice(0, -1).join(', ')}, or ${items.at(-1)}`;
}

/** The current token for "found ...", where the end of a macro's tokens has a name. */
export function foundDescr(p: Parser): string {
  return p.at('Eof') && p.subparserName ? `end of ${p.subparserName}` : tokenDescr(p.token);
}

/** `expected WHAT, found TOKEN`, labelled `expected WHAT`. */
export function expectedFound(p: Parser, what: string, label = what): Diag {
  return p.error(p.span, `expected ${what}, found ${tokenDescr(p.token)}`).label(p.span, `expected ${label}`);
}

/** The error where only one token was looked for. */
export function expectedToken(p: Parser, kind: TokenKind): never {
  const isEnd = p.at('Eof');
  const span = isEnd && p.subparserName ? p.prevSpan.shrinkToHi() : p.span;
  const gap = p.prevSpan.isDummy ? span : isEnd && !p.subparserName ? p.prevSpan : p.prevSpan.shrinkToHi();
  const label = `expected ${describe(kind)}`;
  const diag = p.error(span, `${label}, found ${foundDescr(p)}`);
  if (!p.sess.sourceMap.isMultiline(gap.until(span))) fail(diag.label(span, label));
  fail(diag.label(gap, label).label(span, 'unexpected token'));
}

/** After `cond ?`, fails if `a : b` follows. */
export function rejectTernary(p: Parser, cond?: Span): void {
  if (p.prevToken.kind !== '?') return;
  const question = p.prevSpan;
  const colon = p.speculate(() => {
    p.grammar.expr(p);
    const { span } = p;
    return p.skip(':') && p.grammar.expr(p) && span;
  });
  if (!colon) return;
  const diag = p.error(p.spanFrom(cond ?? question), 'Rust has no ternary operator');
  const message = 'use an `if-else` expression instead';
  if (!cond) fail(diag.help(message));
  fail(guess(diag, message, before(cond, 'if '), [question, '{'], [colon, '} else {'], after(p.prevSpan, ' }')));
}

/** Whether a `;` at the end of the last line was forgotten or mistyped, which is then reported. */
function recoverMissingSemi(p: Parser, expected: ReadonlySet<string>): boolean {
  rejectTernary(p);
  const { token, prevSpan } = p;
  if (token.span.isDummy || prevSpan.isDummy || !p.sess.sourceMap.isMultiline(prevSpan.until(token.span))) return false;
  const message = `expected \`;\`, found ${tokenDescr(token)}`;
  const next = p.lookAhead(1);
  if ((p.at(',') || p.at(':')) && p.prevToken.kind === ')') return false;
  if (p.at('#') && !p.atNewLine) return false;
  if ((p.at(',') || p.at(':')) && (next.kind === '}' || canBeginExpr(next))) {
    p.error(token.span, message).suggest(token.span, 'change this to `;`', ';', 'MachineApplicable', 'short').emit();
    p.bump();
    return true;
  }
  if (expected.has(',') || !(p.at('}') || canBeginExpr(token) || canBeginItem(token))) return false;
  const gap = prevSpan.shrinkToHi();
  p.error(gap, message)
    .label(token.span, 'unexpected token')
    .suggest(gap, 'add `;` here', ';', 'MachineApplicable', 'short')
    .emit();
  return true;
}

/** Whether too many `#` closed a raw string, which is then what `diag` says. */
function blameRawStringHashes(p: Parser, diag: Diag): boolean {
  const { lit, span: literal } = p.prevToken;
  if (!p.at('#') || (lit?.kind !== 'StrRaw' && lit?.kind !== 'ByteStrRaw') || p.atNewLine) return false;
  let extra = p.span;
  let count = 0;
  for (; p.at('#') && !p.atNewLine; count++) {
    extra = extra.withHi(p.span.hi);
    p.bump();
  }
  diag.message = 'too many `#` when terminating raw string';
  diag.span.primary = [extra];
  diag.suggest(extra, `remove the extra \`#\`${count === 1 ? '' : 's'}`, '', 'MachineApplicable');
  diag.label(literal, `this raw string started with ${lit.hashes} \`#\`${lit.hashes === 1 ? '' : 's'}`);
  return true;
}

function suggestKeyword(diag: Diag, token: Token, keywords: string[]): boolean {
  const lower = token.text.toLowerCase();
  const isWrongCase = keywords.includes(lower);
  const keyword = isWrongCase ? lower : findBestMatchForName(keywords, token.text);
  if (keyword === undefined) return false;
  const message = isWrongCase
    ? `write keyword \`${keyword}\` in lowercase`
    : `there is a keyword \`${keyword}\` with a similar name`;
  fix(diag, message, [token.identSpan, keyword]).sealSuggestions();
  return true;
}

/** The unexpected name may be a misspelled keyword, and so may a name before it. */
function suggestMisspelledKeyword(p: Parser, diag: Diag, expected: ReadonlySet<string>): void {
  const { token, prevToken } = p;
  if (token.kind !== 'Ident') return;
  const isCandidate = (name: Token) => name.isNonReservedIdent && !name.isRaw;
  const wanted = [...expected].filter((expectation) => /^[a-z]/.test(expectation));
  if (isCandidate(token) && suggestKeyword(diag, token, wanted)) return;
  if (isCandidate(prevToken)) suggestKeyword(diag, prevToken, usedKeywords(prevToken.edition));
}

const OTHER_LANGUAGES_FN = ['def', 'fun', 'func', 'function'];

function suggestItemKeyword(p: Parser, diag: Diag, expected: ReadonlySet<string>): void {
  const { token, prevToken } = p;
  if (prevToken.kind !== 'Ident') return;
  const word = prevToken.text;
  if (token.kind === 'Ident' && OTHER_LANGUAGES_FN.includes(word)) {
    const message = `write \`fn\` instead of \`${word}\` to declare a function`;
    diag.suggest(prevToken.span, message, 'fn', 'MachineApplicable', 'short');
  }
  const joined = word + token.text;
  if (token.kind === 'Ident' && usedKeywords(token.edition).includes(joined)) {
    const message = `consider removing the space to spell keyword \`${joined}\``;
    fix(diag, message, [prevToken.span.to(token.span), joined]);
  }
  if (word === 'public' && canBeginItem(token) && expected.has('!')) {
    const message = 'write `pub` instead of `public` to make the item public';
    diag.suggest(prevToken.span, message, 'pub', 'MachineApplicable', 'short');
  }
}

function addGuesses(p: Parser, diag: Diag, expected: ReadonlySet<string>): void {
  const { token, prevToken } = p;
  labelRawRef(p, diag);
  if (p.at('=>') && (expected.has('Operator') || expected.has('<=')) && !expected.has('=>') && !expected.has(',')) {
    suggestGreaterOrEqual(diag, token.span);
  }
  suggestItemKeyword(p, diag, expected);
  const isCPrefix =
    (prevToken.isKeyword('c') && token.lit?.kind === 'Str') ||
    (prevToken.isKeyword('cr') && (token.lit?.kind === 'Str' || p.at('#')));
  if (isCPrefix && prevToken.span.hi === token.span.lo) {
    diag.note('you may be trying to write a c-string literal').note('c-string literals require Rust 2021 or later');
    helpLatestEdition(diag);
  }
  if (token.doc && !expected.has(',')) {
    const isInner = token.doc.style === 'Inner';
    const marker = isInner ? '`!`' : token.doc.commentKind === 'Line' ? 'the last `/`' : 'the last `*`';
    const gap = token.span.withLo(token.span.lo + 2).shrinkToLo();
    guess(diag, `add a space before ${marker} to write a regular comment`, [gap, ' ']);
  }
}

export function helpLatestEdition(diag: Diag): Diag {
  return diag
    .help('pass `--edition 2024` to `rustc`')
    .note('for more on editions, read https://doc.rust-lang.org/edition-guide');
}

export function labelRawRef(p: Parser, diag: Diag): void {
  const expected = p.expectations;
  if (!p.prevToken.isKeyword('raw') || !expected.includes('mut') || !expected.includes('const')) return;
  if (!canBeginExpr(p.token)) return;
  const alternatives = [' const', ' mut'].map((text) => [after(p.prevSpan, text)]);
  const message = '`&raw` must be followed by `const` or `mut` to be a raw reference expression';
  diag.suggestAlternatives(message, alternatives, 'MaybeIncorrect');
}

/** Returns only if the error was emitted and parsing can go on. */
export function expectedOneOf(p: Parser): void {
  const expected = new Set(p.expectations);
  if (expected.has(';') && recoverMissingSemi(p, expected)) return;
  const { token, prevToken } = p;
  if (p.at('==') && prevToken.kind === 'Ident' && expected.has('=')) {
    fail(fix(p.error(token.span, 'unexpected `==`'), 'try using `=` instead', [token.span, '=']));
  }
  if (prevToken.isKeyword('async') && (token.isKeyword('move') || token.isKeyword('use'))) {
    fail(
      p.error(prevToken.span.to(token.span), `\`async ${token.text}\` blocks are only allowed in Rust 2018 or later`),
    );
  }

  const names = [...expected].map(describe).sort();
  const list = joinAlternatives(names);
  const found = tokenDescr(token);
  const wanted = names.length > 1 ? `expected one of ${list}` : `expected ${list}`;
  const diag = p.error(token.span, names.length === 0 ? `unexpected token: ${found}` : `${wanted}, found ${found}`);
  const gap = names.length === 0 ? prevToken.span : prevToken.span.shrinkToHi();
  const label =
    names.length === 0
      ? 'unexpected token after this'
      : names.length > 6
        ? `expected one of ${names.length} possible tokens`
        : wanted;
  p.lastUnexpectedSpan = token.span;
  addGuesses(p, diag, expected);

  if (blameRawStringHashes(p, diag)) {
    if (!expected.has(';') || !p.skip(';')) fail(diag);
    diag.emit();
    return;
  }

  if (prevToken.span.isDummy) diag.label(token.span, label);
  else if (!p.sess.sourceMap.isMultiline(token.span.shrinkToHi().until(gap.shrinkToLo())))
    diag.label(token.span, label);
  else diag.label(gap, label).label(token.span, 'unexpected token');
  if (diag.suggestions.length === 0) suggestMisspelledKeyword(p, diag, expected);
  fail(diag);
}

export function expectSemi(p: Parser): void {
  if (!p.eat(';') && !skipColonAsSemi(p)) p.expectOneOf([';']);
}

/** Suggests parentheses where a block that starts a statement was meant as an operand. */
export function suggestParenthesizedBlock(diag: Diag, block: Expr['span']): Diag {
  return fix(diag, 'parentheses are required to parse this as an expression', before(block, '('), after(block, ')'));
}

export function suggestGreaterOrEqual(diag: Diag, arrow: Span): void {
  guess(diag, 'you might have meant to write a "greater than or equal to" comparison', [arrow, '>=']);
}

/** A `:` at the end of a line. */
export function skipColonAsSemi(p: Parser): boolean {
  if (!p.at(':') || !p.mayRecover || !p.sess.sourceMap.isMultiline(p.span.between(p.lookAhead(1).span))) return false;
  fix(p.error(p.span, 'statements are terminated with a semicolon'), 'use a semicolon instead', [p.span, ';']).emit();
  p.bump();
  return true;
}
