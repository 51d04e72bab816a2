// Turns a source file's text into tokens, one at a time.

import { canBeRaw } from '../keywords.ts';
import { type AttrStyle, type DocComment, Token, type TokenKind, tokenLit } from '../token.ts';
import { isDigit, isEmoji, isIdContinue, isIdStart, isWhitespace, TEXT_FLOW_CONTROL } from './chars.ts';
import { confusableOf } from './confusables.ts';
import { type Cursor, END } from './cursor.ts';
import * as errors from './errors/tokens.ts';
import { eatDoubleQuoted, finishQuoted, lexNumber, lexRawString, lexSingleQuoted, lexString } from './literals.ts';

// biome-ignore format: a table
const PUNCTUATION: readonly TokenKind[] = [
  '<<=', '>>=', '...', '..=',
  '::', '->', '=>', '==', '<=', '>=', '!=', '&&', '||', '<<', '>>', '..', '<-',
  '+=', '-=', '*=', '/=', '%=', '^=', '&=', '|=',
  '(', ')', '[', ']', '{', '}', ',', ';', ':', '.', '=', '<', '>', '!', '~', '+', '-', '*', '/', '%', '^', '&', '|',
  '@', '#', '$', '?',
];

/** By first character, longest first. */
const PUNCTUATION_BY_START: TokenKind[][] = Array.from({ length: 128 }, () => []);
for (const kind of PUNCTUATION) PUNCTUATION_BY_START[kind.charCodeAt(0)].push(kind);

/** The end of the block comment at `start`, if it has one. */
function blockCommentEnd(text: string, start: number): number | undefined {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text.startsWith('/*', at)) depth++;
    else if (text.startsWith('*/', at)) depth--;
    else continue;
    at++;
    if (depth === 0) return at + 1;
  }
  return undefined;
}

function lineEnd(text: string, start: number): number {
  const end = text.indexOf('\n', start);
  return end < 0 ? text.length : end;
}

function docStyle(text: string, start: number): AttrStyle | undefined {
  const [kind, third, fourth] = [text[start + 1], text[start + 2], text[start + 3]];
  if (third === '!') return 'Inner';
  return third === kind && fourth !== kind && fourth !== '/' ? 'Outer' : undefined;
}

/** Moves past a first line that starts with `#!`, unless that starts an attribute. */
export function skipShebang(c: Cursor): void {
  const { text } = c;
  if (!text.startsWith('#!')) return;
  let at = 2;
  for (;;) {
    if (isWhitespace(text.charCodeAt(at))) at++;
    else if (text.startsWith('//', at) && !docStyle(text, at)) at = lineEnd(text, at);
    else if (text.startsWith('/*', at) && !docStyle(text, at)) at = blockCommentEnd(text, at) ?? text.length;
    else break;
  }
  if (text[at] !== '[') c.at = lineEnd(text, 0);
}

/** Moves past a comment, which is a token only if it is documentation. */
function lexComment(c: Cursor): Token | undefined {
  const { text, at: start } = c;
  const commentKind: DocComment['commentKind'] = c.char(1) === '/' ? 'Line' : 'Block';
  const style = docStyle(text, start);
  const end = commentKind === 'Line' ? lineEnd(text, start) : blockCommentEnd(text, start);
  c.at = end ?? errors.unterminatedBlockComment(c, start, style !== undefined);
  const hasTextFlow = TEXT_FLOW_CONTROL.test(text.slice(start, end));
  if (!style) {
    if (hasTextFlow) errors.textFlowInComment(c, start);
    return undefined;
  }
  if (hasTextFlow) errors.textFlowInLiteral(c, start, 'doc comment');
  const content = text.slice(start + 3, commentKind === 'Line' ? c.at : c.at - 2);
  for (let at = content.indexOf('\r'); at >= 0; at = content.indexOf('\r', at + 1)) {
    errors.bareReturnInDocComment(c.sess, c.span(start + 3 + at, start + 4 + at), commentKind);
  }
  const token = new Token('DocComment', c.span(start), 'Alone', content);
  token.doc = { commentKind, style };
  return token;
}

const NON_ASCII = /[^ -~]/;

function nameToken(c: Cursor, kind: 'Ident' | 'Lifetime', start: number, written: string, isRaw: boolean): Token {
  const isAscii = !NON_ASCII.test(written);
  const name = isAscii ? written : written.normalize('NFC');
  if (!isAscii && !c.sess.nonAsciiIdents.has(name)) c.sess.nonAsciiIdents.set(name, c.span(start));
  return new Token(kind, c.span(start), 'Alone', name, isRaw, c.edition);
}

function lexRawIdent(c: Cursor, start: number): Token {
  c.at = start + 2;
  c.eatWord();
  const token = nameToken(c, 'Ident', start, c.text.slice(start + 2, c.at), true);
  if (!canBeRaw(token.text)) errors.cannotBeRaw(c.sess, token.span, token.text, 'identifier');
  return token;
}

/** A name with emoji is lexed as a name, so that the rest is checked, and reported once for all its uses. */
function lexEmojiIdent(c: Cursor, start: number): Token {
  c.eatWhile((code) => isIdContinue(code) || isEmoji(code) || code === 0x200d);
  const token = nameToken(c, 'Ident', start, c.text.slice(start, c.at), false);
  const uses = c.sess.emojiIdents.get(token.text);
  if (uses) uses.push(token.span);
  else c.sess.emojiIdents.set(token.text, [token.span]);
  return token;
}

/** The literal or raw name that `prefix` starts; the cursor is past it. */
function lexPrefixed(c: Cursor, start: number, prefix: string): Token | undefined {
  const next = c.char();
  const hasCStrings = c.edition >= 2021;
  if (prefix === 'r' && next === '#' && isIdStart(c.peek(1))) return lexRawIdent(c, start);
  if (next === "'") return prefix === 'b' ? lexSingleQuoted(c, start, 'Byte') : undefined;
  if (prefix === 'r') return lexRawString(c, start, 'StrRaw');
  if (prefix === 'br') return lexRawString(c, start, 'ByteStrRaw');
  if (prefix === 'cr' && hasCStrings) return lexRawString(c, start, 'CStrRaw');
  if (prefix === 'b' && next === '"') return lexString(c, start, 'ByteStr');
  return prefix === 'c' && next === '"' && hasCStrings ? lexString(c, start, 'CStr') : undefined;
}

function lexWord(c: Cursor): Token {
  const start = c.at;
  c.eatWord();
  const word = c.text.slice(start, c.at);
  const next = c.peek();
  if (next === 34 || next === 35 || next === 39) {
    const token = lexPrefixed(c, start, word);
    if (token) return token;
    errors.unknownPrefix(c, start);
  } else if (isEmoji(next)) return lexEmojiIdent(c, start);
  return nameToken(c, 'Ident', start, word, false);
}

function lexLifetimeOrChar(c: Cursor): Token {
  const start = c.at;
  const first = c.peek(1);
  if (c.char(first > 0xffff ? 3 : 2) === "'" || !(isIdStart(first) || isDigit(first))) {
    return lexSingleQuoted(c, start, 'Char');
  }
  const isRaw = c.text.startsWith('r#', start + 1) && isIdStart(c.peek(3)) && c.edition >= 2021;
  c.at += isRaw ? 3 : 1;
  const nameStart = c.at;
  c.eatWord();
  if (c.char() === "'") {
    const quote = c.at++;
    const literal = finishQuoted(c, start, start + 1, quote, 'Char');
    // After a raw lifetime the quote also starts the next token.
    if (isRaw) c.at = quote;
    return literal;
  }
  const name = c.text.slice(nameStart, c.at);
  const token = nameToken(c, 'Lifetime', start, `'${name}`, isRaw);
  if (isDigit(first)) errors.lifetimeStartsWithNumber(c.sess, token.span);
  else if (isRaw && !canBeRaw(name)) errors.cannotBeRaw(c.sess, token.span, name, 'lifetime');
  else if (!isRaw && c.char() === '#') errors.unknownPrefix(c, start);
  c.lastLifetime = start;
  return token;
}

/** `#"..."#` and `##` are reserved from edition 2024 on; before, they are several tokens. */
function lexGuarded(c: Cursor): Token | undefined {
  const start = c.at;
  let hashes = 0;
  while (c.char(hashes) === '#') hashes++;
  const isString = c.char(hashes) === '"';
  c.at += isString ? hashes : 2;
  if (isString) eatDoubleQuoted(c);
  for (let count = 0; isString && count < hashes && c.char() === '#'; count++) c.at++;
  if (isString) c.eatSuffix();
  errors.reservedGuardedString(c, start, isString);
  if (c.edition >= 2024) return Token.literal(tokenLit('Err', c.text.slice(start, c.at)), c.span(start));
  c.at = start;
  return undefined;
}

/** Reports a character that starts no token, and stands in the token that it looks like. */
function lexUnknown(c: Cursor): Token | undefined {
  const start = c.at;
  const code = c.peek();
  c.bump();
  if (code === 0xa0 && c.sawNoBreakSpace) return undefined;
  c.sawNoBreakSpace ||= code === 0xa0;
  c.eatWhile((next) => next === code);
  const confusable = confusableOf(code);
  errors.unknownStart(c, start, confusable);
  const kind = PUNCTUATION.find((punct) => punct === confusable?.ascii);
  if (kind) c.at = start + String.fromCodePoint(code).length;
  if (kind) return new Token(kind, c.span(start));
  return confusable?.ascii === '_' ? nameToken(c, 'Ident', start, '_', false) : undefined;
}

function lexPunctuation(c: Cursor, code: number): Token | undefined {
  const start = c.at;
  for (const kind of PUNCTUATION_BY_START[code]) {
    if (kind.length > 1 && !c.text.startsWith(kind, start)) continue;
    c.at += kind.length;
    return new Token(kind, c.span(start));
  }
  return lexUnknown(c);
}

/** The next token. Delimiters come as plain tokens, which `token-trees.ts` pairs. */
export function nextToken(c: Cursor): Token {
  for (;;) {
    const code = c.peek();
    let token: Token | undefined;
    if (code === END) return new Token('Eof', c.span(c.at));
    if (isWhitespace(code)) c.at++;
    else if (isIdStart(code)) return lexWord(c);
    else if (isDigit(code)) return lexNumber(c);
    else if (code === 34) return lexString(c, c.at, 'Str');
    else if (code === 39) return lexLifetimeOrChar(c);
    else if (code === 47 && (c.char(1) === '/' || c.char(1) === '*')) token = lexComment(c);
    else if (code === 35 && (c.char(1) === '#' || c.char(1) === '"')) token = lexGuarded(c) ?? lexPunctuation(c, code);
    else if (code < 128) token = lexPunctuation(c, code);
    else token = isEmoji(code) && !confusableOf(code) ? lexEmojiIdent(c, c.at) : lexUnknown(c);
    if (token) return token;
  }
}

/** Moves past a block between two lines of dashes at the top of a file. */
export function skipFrontmatter(c: Cursor): void {
  const opening = /\s*^(-{3,})[^\n]*\n/my;
  opening.lastIndex = c.at;
  const fence = opening.exec(c.text)?.[1];
  const end = fence === undefined ? -1 : c.text.indexOf(`\n${fence}`, opening.lastIndex - 1);
  if (fence === undefined || end < 0) return;
  const start = c.text.indexOf(fence, c.at);
  c.at = lineEnd(c.text, end + 1);
  c.sess.gatedSpans.gate('frontmatter', c.span(start));
}
