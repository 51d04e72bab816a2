// Errors about keywords and literals.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Session } from '../../../options/session.ts';
import type { Span } from '../../../span/span.ts';
import { radixName } from '../../lexer/errors/tokens.ts';
import { type LitError, radixOf } from '../../literal.ts';
import { litToString, tokenDescr } from '../../print/tokens.ts';
import { type Token, type TokenLit, tokenLit } from '../../token.ts';
import type { Parser } from '../parser.ts';
import { after, before, fix, guess } from './suggest.ts';

export function keywordAsLifetime(p: Parser, what: 'lifetimes' | 'labels'): void {
  p.error(p.token.identSpan, `${what} cannot use keyword names`).emit();
}

export function keywordInWrongCase(p: Parser, keyword: string): void {
  const span = p.token.identSpan;
  fix(p.error(span, `keyword \`${keyword}\` is written in the wrong case`), 'write it in lowercase', [
    span,
    keyword,
  ]).emit();
}

/** `.5`: reports it, and leaves the digits as the current token. */
export function recoverFloatWithoutInteger(p: Parser): { lit: TokenLit; span: Span } | undefined {
  const next = p.lookAhead(1);
  const { lit } = next;
  if (!p.at('.') || lit?.kind !== 'Integer' || p.span.hi !== next.span.lo) return undefined;
  if (/^0[box]/.test(lit.symbol)) return undefined;
  if (lit.suffix !== undefined && lit.suffix !== 'f32' && lit.suffix !== 'f64') return undefined;
  const span = p.span.to(next.span);
  fix(p.error(span, 'float literals must have an integer part'), 'must have an integer part', before(span, '0')).emit();
  p.bump();
  return { lit: tokenLit('Float', `0.${lit.symbol}`, lit.suffix), span };
}

export function couldBeUnclosedChar(token: Token): boolean {
  return token.kind === 'Lifetime' && [...token.text].length === 2;
}

/** Emits `diag`, or the lexer's error about the same token, with a suggestion to close the quote. */
export function unclosedChar(p: Parser, token: Token, diag: Diag): TokenLit {
  const span = token.identSpan;
  const error = p.sess.dcx.steal('LifetimeIsChar', span) ?? diag;
  guess(error, "add `'` to close the char literal", after(span, "'")).emit();
  return tokenLit('Char', token.text.slice(1));
}

export function unexpectedInLiteral(p: Parser): Diag {
  return p.error(p.span, `unexpected token: ${tokenDescr(p.token)}`);
}

export function nonStringAbi(p: Parser, span: Span): void {
  guess(p.error(span, 'non-string ABI literal'), 'specify the ABI with a string literal', [span, '"C"']).emit();
}

export function suffixOnTupleIndex(p: Parser, span: Span, suffix: string): void {
  p.error(span, 'suffixes on a tuple index are invalid').label(span, `invalid suffix \`${suffix}\``).emit();
}

const LITERAL_NAMES: Partial<Record<TokenLit['kind'], string>> = {
  Byte: 'byte',
  Char: 'char',
  Str: 'string',
  StrRaw: 'string',
  ByteStr: 'byte string',
  ByteStrRaw: 'byte string',
  CStr: 'C string',
  CStrRaw: 'C string',
};

function invalidNumberSuffix(sess: Session, lit: TokenLit, span: Span, isFloat: boolean): Diag {
  const suffix = lit.suffix ?? '';
  if (isFloat ? /^f\d+$/.test(suffix) : /^[iu]\d+$/.test(suffix)) {
    return sess.dcx
      .error(span, `invalid width \`${suffix.slice(1)}\` for ${isFloat ? 'float' : 'integer'} literal`)
      .help(isFloat ? 'valid widths are 32 and 64' : 'valid widths are 8, 16, 32, 64 and 128');
  }
  const digits = { B: /^B[01_]*([iu].*)?$/, O: /^O[0-7_]*([iu].*)?$/, X: /^X[\da-fA-F_]*([iu].*)?$/ }[suffix[0]];
  if (!isFloat && lit.symbol === '0' && digits?.test(suffix)) {
    return sess.dcx
      .error(span, 'invalid base prefix for number literal')
      .note('base prefixes (`0xff`, `0b1010`, `0o755`) are lowercase')
      .suggest(
        span,
        'try making the prefix lowercase',
        `0${suffix[0].toLowerCase()}${suffix.slice(1)}`,
        'MaybeIncorrect',
      );
  }
  return sess.dcx
    .error(span, `invalid suffix \`${suffix}\` for ${isFloat ? 'float' : 'number'} literal`)
    .label(span, `invalid suffix \`${suffix}\``)
    .help(
      isFloat
        ? 'valid suffixes are `f32` and `f64`'
        : 'the suffix must be one of the numeric types (`u32`, `isize`, `f32`, etc.)',
    );
}

/** Reports what `tryLitValue` found. Literals in expressions are checked when they are lowered. */
export function reportLitError(sess: Session, { reason }: LitError, lit: TokenLit, span: Span): void {
  const radix = radixOf(lit.symbol);
  if (reason === 'Suffix') {
    const diag = sess.dcx.error(span, `suffixes on ${LITERAL_NAMES[lit.kind]} literals are invalid`);
    diag.label(span, `invalid suffix \`${lit.suffix}\``).emit();
  } else if (reason === 'NonDecimalFloat') {
    sess.dcx
      .error(span, `${radixName(radix)} float literal is not supported`)
      .label(span, 'not supported')
      .emit();
  } else if (reason === 'IntTooLarge') {
    const limit = (radix === 10 ? '' : litToString(lit).slice(0, 2)) + ((1n << 128n) - 1n).toString(radix);
    sess.dcx.error(span, 'integer literal is too large').note(`value exceeds limit of \`${limit}\``).emit();
  } else invalidNumberSuffix(sess, lit, span, reason === 'FloatSuffix').emit();
}
