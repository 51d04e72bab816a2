// Errors and lints about single tokens.

import type { Diag, Edit } from '../../../diagnostics/diagnostic.ts';
import type { Session } from '../../../options/session.ts';
import type { Span } from '../../../span/span.ts';
import { CRATE_NODE_ID } from '../../ast.ts';
import { escapeDefault } from '../../literal.ts';
import { TEXT_FLOW_CONTROL } from '../chars.ts';
import { asciiName, type Confusable } from '../confusables.ts';
import type { Cursor } from '../cursor.ts';
import { escapedChar } from './escapes.ts';

export function underscoreSuffix(c: Cursor): void {
  c.sess.dcx.error(c.span(c.at - 1), 'underscore literal suffix is not allowed').emit();
}

export function noDigits(sess: Session, span: Span): void {
  sess.dcx.error(span, 'no valid digits found for number').code('E0768').emit();
}

export function emptyExponent(sess: Session, span: Span): void {
  sess.dcx.error(span, 'expected at least one digit in exponent').emit();
}

export function radixName(radix: number): string {
  return radix === 16 ? 'hexadecimal' : radix === 8 ? 'octal' : 'binary';
}

export function floatInRadix(sess: Session, span: Span, radix: number): void {
  sess.dcx.error(span, `${radixName(radix)} float literal is not supported`).emit();
}

export function invalidDigit(sess: Session, span: Span, radix: number): void {
  sess.dcx.error(span, `invalid digit for a base ${radix} literal`).emit();
}

function suggestDoubleQuotes(diag: Diag, c: Cursor, open: number, close: number, isCertain: boolean): void {
  const edits: Edit[] = [open, close].map((at) => [c.span(at, at + 1), '"']);
  const message = 'if you meant to write a string literal, use double quotes';
  diag.suggestEdits(message, edits, isCertain ? 'MachineApplicable' : 'MaybeIncorrect', 'verbose');
}

const UNTERMINATED = {
  Char: ['character literal', 'E0762'],
  Byte: ['byte constant', 'E0763'],
  Str: ['double quote string', 'E0765'],
  ByteStr: ['double quote byte string', 'E0766'],
  CStr: ['C string', 'E0767'],
} as const;

export function unterminatedQuote(c: Cursor, quote: number, mode: keyof typeof UNTERMINATED): never {
  const [what, code] = UNTERMINATED[mode];
  const diag = c.sess.dcx.error(c.span(quote), `unterminated ${what}`).code(code);
  if (mode === 'Char' && c.lastLifetime !== undefined) suggestDoubleQuotes(diag, c, c.lastLifetime, quote, false);
  return c.sess.dcx.fatal(diag);
}

export function invalidRawStringStart(c: Cursor, start: number): never {
  const char = String.fromCodePoint(Math.max(0, c.peek()));
  c.bump();
  const message = `found invalid character; only \`#\` is allowed in raw string delimitation: ${escapedChar(char)}`;
  return c.sess.dcx.fatal(c.sess.dcx.error(c.span(start), message));
}

export function unterminatedRawString(c: Cursor, start: number, bodyStart: number, hashes: number): never {
  const span = c.span(start, start);
  const diag = c.sess.dcx.error(span, 'unterminated raw string').code('E0748').label(span, 'unterminated raw string');
  if (hashes > 0) diag.note(`this raw string should be terminated with \`"${'#'.repeat(hashes)}\``);
  let nearest: Span | undefined;
  for (const match of c.text.slice(bodyStart).matchAll(/"(#+)/g)) {
    const from = bodyStart + match.index + 1;
    if (!nearest || match[1].length > nearest.hi - nearest.lo) nearest = c.span(from, from + match[1].length);
  }
  if (nearest) diag.suggest(nearest, 'consider terminating the string here', '#'.repeat(hashes), 'MaybeIncorrect');
  return c.sess.dcx.fatal(diag);
}

export function tooManyHashes(sess: Session, span: Span, count: number): never {
  const message = `too many \`#\` symbols: raw strings may be delimited by up to 255 \`#\` symbols, but found ${count}`;
  return sess.dcx.fatal(sess.dcx.error(span, message));
}

export function unterminatedBlockComment(c: Cursor, start: number, isDoc: boolean): never {
  const message = `unterminated block ${isDoc ? 'doc-comment' : 'comment'}`;
  const diag = c.sess.dcx.error(c.span(start, c.text.length), message).code('E0758');
  const opens: number[] = [];
  let lastNested: [number | undefined, number] | undefined;
  for (const match of c.text.slice(start).matchAll(/\/\*|\*\//g)) {
    if (match[0] === '/*') opens.push(start + match.index);
    else lastNested = [opens.pop(), start + match.index];
  }
  if (lastNested?.[0] !== undefined) {
    const [open, close] = lastNested;
    diag
      .label(c.span(start, start + 2), message)
      .label(c.span(open, open + 2), '...as last nested comment starts here, maybe you want to close this instead?')
      .label(c.span(close, close + 2), '...and last nested comment terminates here.');
  }
  return c.sess.dcx.fatal(diag);
}

export function bareReturnInDocComment(sess: Session, span: Span, commentKind: 'Line' | 'Block'): void {
  sess.dcx.error(span, `bare CR not allowed in ${commentKind === 'Block' ? 'block ' : ''}doc-comment`).emit();
}

export function cannotBeRaw(sess: Session, span: Span, name: string, what: 'identifier' | 'lifetime'): void {
  sess.dcx.error(span, `\`${name}\` cannot be a raw ${what}`).emit();
}

/** Stashed: the parser may find that a character literal was meant. */
export function lifetimeStartsWithNumber(sess: Session, span: Span): void {
  sess.dcx.stash('LifetimeIsChar', span, sess.dcx.error(span, 'lifetimes cannot start with a number'));
}

/** The cursor is past the prefix. */
export function unknownPrefix(c: Cursor, start: number): void {
  const prefix = c.text.slice(start, c.at);
  const span = c.span(start, prefix === "'r" ? c.at + 1 : c.at);
  if (c.edition < 2021) {
    const message = `prefix \`${prefix}\` is ${prefix === "'r" ? 'reserved' : 'unknown'}`;
    c.sess.bufferLint('rust_2021_prefixes_incompatible_syntax', CRATE_NODE_ID, span, message, (diag) => {
      const help = 'insert whitespace here to avoid this being parsed as a prefix in Rust 2021';
      diag.label(span, prefix === "'r" ? 'reserved prefix' : 'unknown prefix');
      diag.suggest(span.shrinkToHi(), help, ' ', 'MachineApplicable', 'verbose');
    });
    return;
  }
  const diag = c.sess.dcx.error(span, `prefix \`${prefix}\` is unknown`).label(span, 'unknown prefix');
  diag.note('prefixed identifiers and literals are reserved since Rust 2021');
  const open = c.char() === "'" && c.char(2) !== "'" ? c.lastLifetime : undefined;
  if (prefix === 'rb') diag.suggest(span, 'use `br` for a raw byte string', 'br', 'MaybeIncorrect', 'verbose');
  else if (prefix === 'rc') diag.suggest(span, 'use `cr` for a raw C-string', 'cr', 'MaybeIncorrect', 'verbose');
  else if (open !== undefined && !c.text.slice(open, c.at).includes('\n'))
    suggestDoubleQuotes(diag, c, open, c.at, false);
  else diag.suggest(span.shrinkToHi(), 'consider inserting whitespace here', ' ', 'MaybeIncorrect', 'verbose');
  diag.emit();
}

export function reservedGuardedString(c: Cursor, start: number, isString: boolean): void {
  const span = c.span(start);
  const gap = c.span(start + 1, start + 1);
  if (c.edition < 2024) {
    const message = isString ? 'will be parsed as a guarded string in Rust 2024' : 'reserved token in Rust 2024';
    const what = isString ? 'a guarded string' : 'a forbidden token';
    c.sess.bufferLint('rust_2024_guarded_string_incompatible_syntax', CRATE_NODE_ID, span, message, (diag) => {
      const help = `insert whitespace here to avoid this being parsed as ${what} in Rust 2024`;
      diag.suggest(gap, help, ' ', 'MachineApplicable', 'verbose');
    });
    return;
  }
  const [message, reserved] = isString
    ? ['invalid string literal', 'unprefixed guarded string literals']
    : ['reserved multi-hash token is forbidden', 'sequences of two or more #'];
  c.sess.dcx
    .error(span, message)
    .note(`${reserved} are reserved for future use since Rust 2024`)
    .suggest(gap, 'consider inserting whitespace here', ' ', 'MaybeIncorrect', 'verbose')
    .emit();
}

function suggestLookalike(diag: Diag, c: Cursor, start: number, char: string, { ascii, name }: Confusable): void {
  const closing = char === '\u201c' ? c.text.indexOf('\u201d', start) : -1;
  if (closing >= 0) {
    const pair = `'\u201c' (Left Double Quotation Mark) and '\u201d' (Right Double Quotation Mark)`;
    const message = `Unicode characters ${pair} look like '"' (Quotation Mark), but are not`;
    diag.suggest(
      c.span(start, closing + 1),
      message,
      `"${c.text.slice(start + 1, closing)}"`,
      'MaybeIncorrect',
      'verbose',
    );
    return;
  }
  const message = `Unicode character '${char}' (${name}) looks like '${ascii}' (${asciiName(ascii)}), but it is not`;
  diag.suggest(c.span(start), message, ascii.repeat((c.at - start) / char.length), 'MaybeIncorrect', 'verbose');
}

/** The cursor is past a run of one character. */
export function unknownStart(c: Cursor, start: number, confusable: Confusable | undefined): void {
  const [char, ...repeats] = c.text.slice(start, c.at);
  const diag = c.sess.dcx.error(c.span(start), `unknown start of token: ${escapedChar(char)}`);
  if (confusable) suggestLookalike(diag, c, start, char, confusable);
  if (char === '\0') {
    diag.help(
      'source files must contain UTF-8 encoded text, unexpected null bytes might occur when a different encoding is used',
    );
  }
  if (repeats.length > 0) {
    diag.note(`character appears ${repeats.length === 1 ? 'once more' : `${repeats.length} more times`}`);
  }
  if (/[\u200b\u200c\u2060-\u2062\u00ad\u061c]/.test(char)) {
    diag.help(`invisible characters like '${escapedChar(char)}' are not usually visible in text editors`);
  }
  diag.emit();
}

/** Labels the characters that change the direction of text, and gives each with its escape. */
function labelTextFlow(diag: Diag, c: Cursor, span: Span, what: string): Edit[] {
  const text = c.text.slice(span.lo - c.file.start, span.hi - c.file.start);
  const escapes = [...text.matchAll(new RegExp(TEXT_FLOW_CONTROL, 'g'))].map(
    (match): Edit => [span.withLo(span.lo + match.index).withHi(span.lo + match.index + 1), escapeDefault(match[0])],
  );
  const codepoints =
    escapes.length === 1
      ? 'an invisible unicode text flow control codepoint'
      : 'invisible unicode text flow control codepoints';
  diag.label(span, `this ${what} contains ${codepoints}`);
  for (const [at, escaped] of escapes) diag.label(at, `'${escaped}'`);
  diag.note(
    'these kind of unicode codepoints change the way text flows on applications that support them, but can cause confusion because they change the order of characters on the screen',
  );
  return escapes;
}

const REMOVE_TEXT_FLOW = "if their presence wasn't intentional, you can remove them";

export function textFlowInComment(c: Cursor, start: number): void {
  const span = c.span(start);
  const message = 'unicode codepoint changing visible direction of text present in comment';
  c.sess.bufferLint('text_direction_codepoint_in_comment', CRATE_NODE_ID, span, message, (diag) => {
    const removals = labelTextFlow(diag, c, span, 'comment').map(([at]): Edit => [at, '']);
    diag.suggestEdits(REMOVE_TEXT_FLOW, removals, 'MachineApplicable', 'hidden');
  });
}

export function textFlowInLiteral(c: Cursor, start: number, kind: 'literal' | 'doc comment'): void {
  const span = c.span(start);
  const message = `unicode codepoint changing visible direction of text present in ${kind}`;
  const canEscape = kind === 'literal' && !/^[bc]?r/.test(c.text.slice(start, start + 2));
  c.sess.bufferLint('text_direction_codepoint_in_literal', CRATE_NODE_ID, span, message, (diag) => {
    const escapes = labelTextFlow(diag, c, span, kind);
    const keep = 'if you want to keep them but make them visible in your source code, you can escape them';
    if (canEscape) {
      diag.suggestEdits(
        REMOVE_TEXT_FLOW,
        escapes.map(([at]): Edit => [at, '']),
        'MachineApplicable',
        'hidden',
      );
      diag.suggestEdits(keep, escapes, 'MachineApplicable', 'verbose');
    } else diag.note(REMOVE_TEXT_FLOW).note(`${keep}: ${escapes.map(([, text]) => `'${text}'`).join(', ')}`);
  });
}

/** The driver calls this just before the early lints. */
export function reportEmojiIdents(sess: Session): void {
  for (const [name, spans] of sess.emojiIdents) {
    if (!name.includes('\u{1f980}')) {
      sess.dcx.error(spans, `identifiers cannot contain emoji: \`${name}\``).emit();
      continue;
    }
    const rest = name.replaceAll('\u{1f980}', '');
    const isUpper = (text: string) => text !== text.toLowerCase() && text === text.toUpperCase();
    const ferris = isUpper(rest) ? 'FERRIS' : rest !== rest.toLowerCase() ? 'Ferris' : 'ferris';
    sess.dcx
      .error(spans, 'Ferris cannot be used as an identifier')
      .suggest(spans[0], 'try using their name instead', name.replaceAll('\u{1f980}', ferris), 'MaybeIncorrect')
      .emit();
  }
}
