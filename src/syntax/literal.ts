// The values of literal tokens, and literal tokens for values.

import type { LitValue } from './ast.ts';
import { type Token, type TokenLit, tokenLit } from './token.ts';
import { forEachUnit, type QuoteMode } from './unescape.ts';

/** Why a well-lexed literal has no value. `reportLitError` words it. */
export interface LitError {
  readonly kind: 'Invalid';
  readonly reason: 'Suffix' | 'IntSuffix' | 'FloatSuffix' | 'NonDecimalFloat' | 'IntTooLarge';
}

const INT_SUFFIX = /^[iu](8|16|32|64|128|size)$/;
const FLOAT_SUFFIX = /^f(16|32|64|128)$/;
const U128_MAX = (1n << 128n) - 1n;

export function radixOf(symbol: string): number {
  return symbol[0] !== '0' ? 10 : symbol[1] === 'x' ? 16 : symbol[1] === 'o' ? 8 : symbol[1] === 'b' ? 2 : 10;
}

function invalid(reason: LitError['reason']): LitError {
  return { kind: 'Invalid', reason };
}

function unescapeText(body: string, mode: QuoteMode): string {
  if (!body.includes('\\')) return body;
  let text = '';
  forEachUnit(body, mode, (unit) => {
    if (typeof unit === 'number') text += String.fromCodePoint(unit);
  });
  return text;
}

function unescapeBytes(body: string, mode: QuoteMode): number[] {
  const bytes: number[] = [];
  forEachUnit(body, mode, (unit, _start, _end, isByte) => {
    if (typeof unit !== 'number') return;
    if (isByte || unit < 0x80) bytes.push(unit);
    else bytes.push(...new TextEncoder().encode(String.fromCodePoint(unit)));
  });
  return bytes;
}

function numberValue({ kind, symbol, suffix }: TokenLit): LitValue | LitError {
  const digits = symbol.replaceAll('_', '');
  if (kind === 'Float' || (suffix !== undefined && suffix[0] === 'f')) {
    if (radixOf(digits) !== 10) return invalid('NonDecimalFloat');
    if (suffix !== undefined && !FLOAT_SUFFIX.test(suffix)) return invalid('FloatSuffix');
    return { kind: 'Float', value: digits, suffix };
  }
  if (suffix !== undefined && !INT_SUFFIX.test(suffix)) return invalid('IntSuffix');
  const value = BigInt(digits);
  return value > U128_MAX ? invalid('IntTooLarge') : { kind: 'Int', value, suffix };
}

export function tryLitValue(lit: TokenLit): LitValue | LitError {
  const { kind, symbol } = lit;
  if (kind === 'Integer' || kind === 'Float') return numberValue(lit);
  if (kind === 'Err') return { kind };
  if (lit.suffix !== undefined) return invalid('Suffix');
  switch (kind) {
    case 'Bool':
      return { kind, value: symbol === 'true' };
    case 'Byte':
      return { kind, value: unescapeBytes(symbol, kind)[0] };
    case 'Char':
    case 'Str':
      return { kind, value: unescapeText(symbol, kind) };
    case 'StrRaw':
      return { kind: 'Str', value: symbol };
    case 'ByteStr':
    case 'ByteStrRaw':
      return { kind: 'ByteStr', value: Uint8Array.from(unescapeBytes(symbol, kind)) };
    case 'CStr':
    case 'CStrRaw':
      return { kind: 'CStr', value: Uint8Array.from([...unescapeBytes(symbol, kind), 0]) };
  }
}

/** `Err` where the literal has no value; nothing is reported. */
export function litValue(lit: TokenLit): LitValue {
  const value = tryLitValue(lit);
  return value.kind === 'Invalid' ? { kind: 'Err' } : value;
}

/** The literal that a token is, `true` and `false` included. */
export function litOfToken(token: Token): TokenLit | undefined {
  return token.lit ?? (token.isBoolLit ? tokenLit('Bool', token.text) : undefined);
}

const SHORT_ESCAPES: Record<string, string> = { '\t': '\\t', '\r': '\\r', '\n': '\\n', '\\': '\\\\' };

/** Text as Rust's `escape_default` writes it: ASCII only, with both quotes escaped. */
export function escapeDefault(text: string): string {
  return text.replace(/[^ -~]|["'\\]/gu, (char) => {
    if (char === '"' || char === "'") return `\\${char}`;
    return SHORT_ESCAPES[char] ?? `\\u{${char.codePointAt(0)?.toString(16)}}`;
  });
}

export function strLit(text: string): TokenLit {
  return tokenLit('Str', escapeDefault(text));
}
