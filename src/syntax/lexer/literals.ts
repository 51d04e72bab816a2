// Lexes numbers, characters and strings.

import { Token, type TokenLitKind, tokenLit } from '../token.ts';
import { forEachUnit, type QuoteMode } from '../unescape.ts';
import { isDigit, isIdStart, TEXT_FLOW_CONTROL } from './chars.ts';
import { type Cursor, END } from './cursor.ts';
import { reportEscapeError } from './errors/escapes.ts';
import * as errors from './errors/tokens.ts';

const MAX_HASHES = 255;
const RADIXES: Record<string, number | undefined> = { b: 2, o: 8, x: 16 };

function finish(c: Cursor, start: number, kind: TokenLitKind, symbol: string, hashes = 0): Token {
  let suffix = c.eatSuffix();
  if (suffix === '_') {
    errors.underscoreSuffix(c);
    suffix = undefined;
  }
  return Token.literal(tokenLit(kind, symbol, suffix, hashes), c.span(start));
}

/** Whether there was a digit. */
function eatDigits(c: Cursor, isHex = false): boolean {
  let any = false;
  for (let code = c.peek(); ; code = c.peek()) {
    if (isDigit(code) || (isHex && (code | 32) >= 97 && (code | 32) <= 102)) any = true;
    else if (code !== 95) return any;
    c.at++;
  }
}

/** Whether there was an exponent, and if so whether it had a digit. */
function eatExponent(c: Cursor): boolean | undefined {
  if (c.char() !== 'e' && c.char() !== 'E') return undefined;
  c.at++;
  if (c.char() === '+' || c.char() === '-') c.at++;
  return eatDigits(c);
}

export function lexNumber(c: Cursor): Token {
  const start = c.at;
  const radix = (c.char() === '0' ? RADIXES[c.char(1)] : undefined) ?? 10;
  if (radix !== 10) c.at += 2;
  const hasDigits = eatDigits(c, radix === 16);
  const hasPoint = hasDigits && c.char() === '.' && c.char(1) !== '.' && !isIdStart(c.peek(1));
  if (hasPoint) c.at++;
  const mayHaveExponent = hasPoint ? isDigit(c.peek()) && eatDigits(c) : hasDigits;
  const exponent = mayHaveExponent ? eatExponent(c) : undefined;
  const isFloat = hasPoint || exponent !== undefined;
  const end = c.at;
  const symbol = c.text.slice(start, end);

  c.eatSuffix();
  let isValid = hasDigits && exponent !== false && !(isFloat && radix !== 10);
  if (!hasDigits) errors.noDigits(c.sess, c.span(start, end));
  if (exponent === false) errors.emptyExponent(c.sess, c.span(start));
  if (isFloat && radix !== 10) errors.floatInRadix(c.sess, c.span(start, end), radix);
  for (let at = start + 2; !isFloat && radix < 10 && at < end; at++) {
    if (c.text[at] === '_' || Number(c.text[at]) < radix) continue;
    errors.invalidDigit(c.sess, c.span(at, at + 1), radix);
    isValid = false;
  }
  c.at = end;
  return finish(c, start, isValid ? (isFloat ? 'Float' : 'Integer') : 'Err', symbol);
}

const PLAIN_ASCII = /^[ -[\]-~]*$/;

/** The cursor is past the closing quote, and `from..to` is the body. */
export function finishQuoted(c: Cursor, start: number, from: number, to: number, mode: QuoteMode, hashes = 0): Token {
  const body = c.text.slice(from, to);
  const isSingle = mode === 'Char' || mode === 'Byte';
  let isValid = true;
  if (isSingle || !PLAIN_ASCII.test(body)) {
    const literal = { cursor: c, mode, body, bodyStart: from, span: c.span(start) };
    forEachUnit(body, mode, (unit, unitStart, unitEnd) => {
      if (typeof unit === 'number') return;
      reportEscapeError(literal, unit, unitStart, unitEnd);
      isValid &&= unit.endsWith('Warning');
    });
    if (TEXT_FLOW_CONTROL.test(body)) errors.textFlowInLiteral(c, start, 'literal');
  }
  return isValid ? finish(c, start, mode, body, hashes) : finish(c, start, 'Err', c.text.slice(start, c.at));
}

/** Moves past the closing quote of a character literal, if it is found where one can be. */
function eatSingleQuoted(c: Cursor): boolean {
  if (c.char() !== '\\' && c.char(c.peek() > 0xffff ? 2 : 1) === "'") c.bump();
  else {
    while (c.char() !== "'") {
      if (c.peek() === END || c.char() === '/' || (c.char() === '\n' && c.char(1) !== "'")) return false;
      if (c.char() === '\\') c.at++;
      c.bump();
    }
  }
  c.at++;
  return true;
}

/** The cursor is at the opening quote. */
export function lexSingleQuoted(c: Cursor, start: number, mode: 'Char' | 'Byte'): Token {
  const from = ++c.at;
  if (!eatSingleQuoted(c)) errors.unterminatedQuote(c, from - 1, mode);

  return finishQuoted(c, start, from, c.at - 1, mode);
}

export function eatDoubleQuoted(c: Cursor): boolean {
  const { text } = c;
  for (let at = c.at + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 92) at++;
    else if (code === 34) {
      c.at = at + 1;
      return true;
    }
  }
  c.at = text.length;
  return false;
}

/** The cursor is at the opening quote. */
export function lexString(c: Cursor, start: number, mode: 'Str' | 'ByteStr' | 'CStr'): Token {
  const quote = c.at;
  if (!eatDoubleQuoted(c)) errors.unterminatedQuote(c, quote, mode);
  return finishQuoted(c, start, quote + 1, c.at - 1, mode);
}

/** The cursor is past the `r`. */
export function lexRawString(c: Cursor, start: number, mode: 'StrRaw' | 'ByteStrRaw' | 'CStrRaw'): Token {
  let hashes = 0;
  while (c.char(hashes) === '#') hashes++;
  c.at += hashes;
  if (c.char() !== '"') errors.invalidRawStringStart(c, start);
  const from = c.at + 1;
  const to = c.text.indexOf(`"${'#'.repeat(hashes)}`, from);
  if (to < 0) errors.unterminatedRawString(c, start, from, hashes);
  c.at = to + 1 + hashes;
  if (hashes > MAX_HASHES) errors.tooManyHashes(c.sess, c.span(start), hashes);
  return finishQuoted(c, start, from, to, mode, hashes);
}
