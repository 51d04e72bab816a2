// Errors in the body of a character or string literal.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import { escapeDefault } from '../../literal.ts';
import { type EscapeError, isByteMode, type QuoteMode } from '../../unescape.ts';
import type { Cursor } from '../cursor.ts';

interface QuotedLiteral {
  readonly cursor: Cursor;
  readonly mode: QuoteMode;
  readonly body: string;
  readonly bodyStart: number;
  /** With the prefix and quotes. */
  readonly span: Span;
}

/** A character as messages quote it. */
export function escapedChar(char: string): string {
  return /^[ -~]$/.test(char) ? char : escapeDefault(char);
}

const INVISIBLE = /[\p{White_Space}\p{Cf}\p{Mn}\p{Me}]/u;

/** `firstTwo` spans the characters that were read. */
function moreThanOneChar({ cursor, mode, body, bodyStart, span }: QuotedLiteral, firstTwo: Span): Diag {
  const diag = cursor.sess.dcx.error(span, 'character literal may only contain one codepoint');
  const bodySpan = cursor.span(bodyStart, bodyStart + body.length);
  const [first, ...rest] = body;
  const printing = [...body].filter((char) => !INVISIBLE.test(char));
  if (rest.every((char) => /\p{M}/u.test(char))) {
    const marks = `combining mark${rest.length > 1 ? 's' : ''} \`${escapeDefault(rest.join(''))}\``;
    diag.note(`this \`${first}\` is followed by the ${marks}`, firstTwo);
    const normalized = body.normalize('NFC');
    if ([...normalized].length === 1) {
      const message = `consider using the normalized form \`${escapeDefault(normalized)}\` of this character`;
      return diag.suggest(firstTwo, message, normalized, 'MachineApplicable', 'verbose');
    }
  } else if (printing.length === 1) {
    diag.note(`there are non-printing characters, the full sequence is \`${escapeDefault(body)}\``, firstTwo);
    return diag.suggest(
      firstTwo,
      'consider removing the non-printing characters',
      printing[0],
      'MaybeIncorrect',
      'verbose',
    );
  }
  const prefix = mode === 'Byte' ? 'b' : '';
  const message = `if you meant to write a ${prefix ? 'byte ' : ''}string literal, use double quotes`;
  const escaped = body.replace(/\\.|"/gs, (text) => (text === '"' ? '\\"' : text));
  if (escaped !== body) return diag.suggest(span, message, `${prefix}"${escaped}"`, 'MachineApplicable', 'verbose');
  const quotes = [
    [span.withHi(bodySpan.lo), `${prefix}"`],
    [span.withLo(bodySpan.hi), '"'],
  ] as const;
  return diag.suggestEdits(message, quotes, 'MachineApplicable', 'verbose');
}

function unknownEscape({ cursor, mode, body, span }: QuotedLiteral, char: string, charSpan: Span): Diag {
  const what = `unknown ${isByteMode(mode) ? 'byte' : 'character'} escape`;
  const diag = cursor.sess.dcx.error(charSpan, `${what}: \`${escapedChar(char)}\``).label(charSpan, what);
  if ((char === '{' || char === '}') && mode === 'Str') {
    return diag.help('if used in a formatting string, curly braces are escaped with `{{` and `}}`');
  }
  if (char === '\r') {
    return diag.help('this is an isolated carriage return; consider checking your editor and version control settings');
  }
  if (mode === 'Str' || mode === 'Char') {
    const message =
      'if you meant to write a literal backslash (perhaps escaping in a regular expression), consider a raw string literal';
    diag.suggest(span, message, `r"${body}"`, 'MaybeIncorrect', 'verbose');
  }
  return diag.help('for more information, visit <https://doc.rust-lang.org/reference/tokens.html#literals>');
}

function nonAsciiInByte({ cursor, mode }: QuotedLiteral, char: string, span: Span): Diag {
  const what = mode === 'Byte' ? 'byte' : mode === 'ByteStr' ? 'byte string' : 'raw byte string';
  const diag = cursor.sess.dcx.error(span, `non-ASCII character in ${what} literal`);
  const isInvisible = /[\p{Cf}\p{Mn}\p{Me}]/u.test(char);
  const shown = isInvisible ? `'${escapeDefault(char)}'` : `'${char}'`;
  diag.label(span, `must be ASCII${isInvisible ? ` but is ${shown}` : ''}`);
  const hex = (byte: number) => `\\x${byte.toString(16).toUpperCase()}`;
  const code = char.codePointAt(0) ?? 0;
  if (mode === 'ByteStrRaw') return diag;
  if (code <= 0xff) {
    const message = `if you meant to use the unicode code point for ${shown}, use a \\xHH escape`;
    return diag.suggest(span, message, hex(code), 'MaybeIncorrect', 'verbose');
  }
  if (mode === 'Byte') return diag.label(span, 'this multibyte character does not fit into a single byte');
  const message = `if you meant to use the UTF-8 encoding of ${shown}, use \\xHH escapes`;
  return diag.suggest(
    span,
    message,
    [...new TextEncoder().encode(char)].map(hex).join(''),
    'MaybeIncorrect',
    'verbose',
  );
}

function unicodeEscapeWithoutBrace({ cursor, body, bodyStart }: QuotedLiteral, start: number, span: Span): Diag {
  const message = 'incorrect unicode escape sequence';
  const diag = cursor.sess.dcx.error(span, message);
  const digits = /^[\da-fA-F]{1,6}/.exec(body.slice(start + 2))?.[0];
  if (!digits) return diag.label(span, message).help('format of unicode escape sequences is `\\u{...}`');
  const whole = cursor.span(bodyStart + start, bodyStart + start + 2 + digits.length);
  return diag.suggest(
    whole,
    'format of unicode escape sequences uses braces',
    `\\u{${digits}}`,
    'MaybeIncorrect',
    'verbose',
  );
}

function hexOutOfRange({ cursor, body }: QuotedLiteral, text: string, span: Span): Diag {
  const diag = cursor.sess.dcx
    .error(span, 'out of range hex escape')
    .label(span, 'must be a character in the range [\\x00-\\x7f]');
  if (body !== text) return diag;
  diag.help(`if you want to write a byte literal, use \`b'${text}'\``);
  return diag.help(`if you want to write a Unicode character, use \`'\\u{${text.slice(2).toUpperCase()}}'\``);
}

function escapeDiag(literal: QuotedLiteral, error: EscapeError, start: number, end: number): Diag {
  const { cursor, mode, body, bodyStart } = literal;
  const { dcx } = cursor.sess;
  const span = cursor.span(bodyStart + start, bodyStart + end);
  const last = [...body.slice(start, end)].at(-1) ?? '';
  const lastSpan = span.withLo(span.hi - last.length);
  const labelled = (message: string, label = message) => dcx.error(span, message).label(span, label);
  const escapeIt = (diag: Diag) =>
    diag.suggest(lastSpan, 'escape the character', escapeDefault(last), 'MachineApplicable', 'verbose');
  switch (error) {
    case 'ZeroChars':
      return labelled('empty character literal');
    case 'MoreThanOneChar':
      return moreThanOneChar(literal, span);
    case 'LoneSlash':
      return labelled('invalid trailing slash in literal');
    case 'InvalidEscape':
      return unknownEscape(literal, last, lastSpan);
    case 'BareCarriageReturn':
      if (mode === 'Char' || mode === 'Byte')
        return escapeIt(dcx.error(span, 'character constant must be escaped: `\\r`'));
      return escapeIt(dcx.error(span, 'bare CR not allowed in string, use `\\r` instead'));
    case 'BareCarriageReturnInRawString':
      return dcx.error(span, 'bare CR not allowed in raw string');
    case 'EscapeOnlyChar':
      return escapeIt(
        dcx.error(span, `${mode === 'Byte' ? 'byte' : 'character'} constant must be escaped: \`${escapedChar(last)}\``),
      );
    case 'TooShortHexEscape':
      return dcx.error(span, 'numeric character escape is too short');
    case 'InvalidCharInHexEscape':
    case 'InvalidCharInUnicodeEscape': {
      const what = `invalid character in ${error === 'InvalidCharInHexEscape' ? 'numeric character' : 'unicode'} escape`;
      return dcx.error(lastSpan, `${what}: \`${escapedChar(last)}\``).label(lastSpan, what);
    }
    case 'OutOfRangeHexEscape':
      return hexOutOfRange(literal, body.slice(start, end), span);
    case 'NoBraceInUnicodeEscape':
      return unicodeEscapeWithoutBrace(literal, start, span);
    case 'EmptyUnicodeEscape':
      return labelled('empty unicode escape', 'this escape must have at least 1 hex digit');
    case 'UnclosedUnicodeEscape':
      return labelled('unterminated unicode escape', 'missing a closing `}`') //
        .suggest(span.shrinkToHi(), 'terminate the unicode escape', '}', 'MaybeIncorrect', 'verbose');
    case 'LeadingUnderscoreUnicodeEscape':
      return dcx
        .error(lastSpan, 'invalid start of unicode escape: `_`')
        .label(lastSpan, 'invalid start of unicode escape');
    case 'OverlongUnicodeEscape':
      return labelled('overlong unicode escape', 'must have at most 6 hex digits');
    case 'LoneSurrogateUnicodeEscape':
      return labelled('invalid unicode character escape', 'invalid escape').help(
        'unicode escape must not be a surrogate',
      );
    case 'OutOfRangeUnicodeEscape':
      return labelled('invalid unicode character escape', 'invalid escape').help(
        'unicode escape must be at most 10FFFF',
      );
    case 'UnicodeEscapeInByte':
      return labelled('unicode escape in byte string') //
        .help('unicode escape sequences cannot be used as a byte or in a byte string');
    case 'NonAsciiCharInByte':
      return nonAsciiInByte(literal, last, lastSpan);
    case 'NulInCStr':
      return dcx.error(span, 'null characters in C string literals are not supported');
    case 'UnskippedWhitespaceWarning': {
      const message = `whitespace symbol '${escapedChar(last)}' is not skipped`;
      return dcx.warning(span, message).label(lastSpan, message);
    }
    case 'MultipleSkippedLinesWarning':
      return dcx
        .warning(span, 'multiple lines skipped by escaped newline')
        .label(span, 'skipping everything up to and including this point');
  }
}

export function reportEscapeError(literal: QuotedLiteral, error: EscapeError, start: number, end: number): void {
  escapeDiag(literal, error, start, end).emit();
}
