// Lists separated by commas.

import type { TokenKind } from '../token.ts';
import { recoverMissingComma } from './errors/sequence.ts';
import { diagOf } from './parse-error.ts';
import type { Parser } from './parser.ts';

export interface Sequence<T> {
  readonly items: T[];
  readonly hasTrailingComma: boolean;
  readonly recovered: boolean;
}

/** Stops before `close`, or before `alsoEnds`, which errors do not offer. */
export function parseSeqUntil<T>(
  p: Parser,
  close: TokenKind,
  parse: (p: Parser) => T,
  alsoEnds?: readonly TokenKind[],
): Sequence<T> {
  const items: T[] = [];
  const atClose = () => p.check(close) || alsoEnds?.includes(p.token.kind);
  for (let isFirst = true; !atClose() && !p.atEnd; isFirst = false) {
    if (!isFirst) {
      try {
        const recovered = p.expect(',');
        p.currentClosure = undefined;
        if (recovered) return { items, hasTrailingComma: false, recovered };
      } catch (thrown) {
        if (recoverMissingComma(p, diagOf(thrown), close, items, parse)) continue;
        break;
      }
    }
    if (atClose()) return { items, hasTrailingComma: true, recovered: false };
    items.push(parse(p));
  }
  return { items, hasTrailingComma: false, recovered: false };
}

/** The rest of a list after its opening delimiter. */
export function parseSeqToEnd<T>(p: Parser, close: TokenKind, parse: (p: Parser) => T): Sequence<T> {
  const sequence = parseSeqUntil(p, close, parse);
  if (!sequence.recovered) p.eat(close);
  return sequence;
}

export function parseDelimitedSeq<T>(p: Parser, open: '(' | '[' | '{', parse: (p: Parser) => T): Sequence<T> {
  p.expect(open);
  return parseSeqToEnd(p, open === '(' ? ')' : open === '[' ? ']' : '}', parse);
}
