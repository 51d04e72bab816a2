// The smallest productions: lifetimes, qualifiers and macro arguments.

import type { Ident, Span } from '../../span/span.ts';
import { type CoroutineKind, DUMMY_NODE_ID, type Lifetime, type Mutability, type Safety } from '../ast.ts';
import { isReserved } from '../keywords.ts';
import type { Delimited, Token } from '../token.ts';
import { isMetaVarExpr, isPathStart } from '../token-class.ts';
import { keywordAsLifetime, keywordInWrongCase, suffixOnTupleIndex } from './errors/words.ts';
import type { Parser } from './parser.ts';

export function checkIdent(p: Parser): boolean {
  return p.checkClass('Ident', p.at('Ident'));
}

export function checkPath(p: Parser): boolean {
  return p.checkClass('Path', isPathStart(p.token));
}

export function checkLifetime(p: Parser): boolean {
  return p.checkClass('Lifetime', p.at('Lifetime'));
}

export function checkPlus(p: Parser): boolean {
  return p.at('+=') || p.check('+');
}

export function isBlockStart(token: Token): boolean {
  return token.kind === '{' || (isMetaVarExpr(token) && token.metaVar === 'Block');
}

export function eatLt(p: Parser): boolean {
  const ate = p.breakAndEat('<');
  if (ate) p.unmatchedAngleCount++;
  return ate;
}

export function expectLt(p: Parser): void {
  if (!eatLt(p)) p.unexpected();
}

export function expectGt(p: Parser): void {
  if (!p.breakAndEat('>')) p.unexpected();
  if (p.unmatchedAngleCount > 0) p.unmatchedAngleCount--;
}

function isKeywordLifetime(token: Token): boolean {
  return !token.isRaw && isReserved(token.text.slice(1), token.edition);
}

/** The current token is a lifetime. */
export function takeLifetime(p: Parser): Lifetime {
  const { token } = p;
  if (token.text !== "'static" && token.text !== "'_" && isKeywordLifetime(token)) keywordAsLifetime(p, 'lifetimes');
  return { kind: 'Lifetime', id: DUMMY_NODE_ID, ident: p.takeIdent() };
}

export function eatLabel(p: Parser): Ident | undefined {
  if (!p.at('Lifetime')) return undefined;
  if (isKeywordLifetime(p.token)) keywordAsLifetime(p, 'labels');
  return p.takeIdent();
}

export function parseMutability(p: Parser): Mutability {
  return p.eatKeyword('mut') ? 'Mut' : 'Not';
}

/** With `anyCase`, also `FN` for `fn`. */
export function isKeywordCase(token: Token, keyword: string, anyCase: boolean): boolean {
  return anyCase
    ? token.kind === 'Ident' && !token.isRaw && token.text.toLowerCase() === keyword
    : token.isKeyword(keyword);
}

export function checkKeywordCase(p: Parser, keyword: string, anyCase: boolean): boolean {
  return p.checkKeyword(keyword) || (anyCase && isKeywordCase(p.token, keyword, true));
}

export function eatKeywordCase(p: Parser, keyword: string, anyCase: boolean): boolean {
  if (!checkKeywordCase(p, keyword, anyCase)) return false;
  if (p.token.text !== keyword) keywordInWrongCase(p, keyword);
  p.bump();
  return true;
}

export function parseSafety(p: Parser, anyCase = false): Safety | undefined {
  if (eatKeywordCase(p, 'unsafe', anyCase)) return { kind: 'Unsafe', span: p.prevToken.identSpan };
  return eatKeywordCase(p, 'safe', anyCase) ? { kind: 'Safe', span: p.prevToken.identSpan } : undefined;
}

/** Whether `const` here starts a closure. */
export function atConstClosure(p: Parser): boolean {
  if (!p.atKeyword('const')) return false;
  const next = p.lookAhead(1);
  return next.kind === '|' || next.kind === '||' || ['move', 'use', 'static'].some((word) => next.isKeyword(word));
}

/** `const`, where it starts neither a block nor (unless `isClosure`) a closure. */
export function parseConstness(p: Parser, anyCase = false, isClosure = false): Span | undefined {
  const isQualifier = atConstClosure(p) === isClosure && !isBlockStart(p.lookAhead(1));
  return isQualifier && eatKeywordCase(p, 'const', anyCase) ? p.prevToken.identSpan : undefined;
}

export function parseCoroutineKind(p: Parser, anyCase = false): CoroutineKind | undefined {
  const lo = p.token.identSpan;
  const isAsync = eatKeywordCase(p, 'async', anyCase);
  const isGen = p.edition >= 2024 && eatKeywordCase(p, 'gen', anyCase);
  if (!isAsync && !isGen) return undefined;
  const kind = !isGen ? 'Async' : isAsync ? 'AsyncGen' : 'Gen';
  return { kind, span: lo.to(p.prevToken.identSpan), closureId: DUMMY_NODE_ID, returnImplTraitId: DUMMY_NODE_ID };
}

export function eatDelimArgs(p: Parser): Delimited | undefined {
  const { group } = p.token;
  if (!p.check('(') && !p.check('[') && !p.check('{')) return undefined;
  p.parseTokenTree();
  return group;
}

export function parseDelimArgs(p: Parser): Delimited {
  return eatDelimArgs(p) ?? p.unexpected();
}

/** A name or a tuple index. */
export function parseFieldName(p: Parser): Ident {
  const { lit, span } = p.token;
  if (lit?.kind !== 'Integer') return p.parseIdent(false);
  if (lit.suffix !== undefined) suffixOnTupleIndex(p, span, lit.suffix);
  p.bump();
  return { name: lit.symbol, span };
}
