// Skipping tokens to a place where parsing can go on after an error.

import type { TokenKind } from '../../token.ts';
import type { Parser } from '../parser.ts';

/** Stops before one of `kinds` or the end of the group. */
export function skipUntil(p: Parser, ...kinds: TokenKind[]): void {
  while (!kinds.some((kind) => p.check(kind)) && !p.atEnd) p.parseTokenTree();
}

/** Skips to the end of the current `open`..`close` group, and past it if `consume`. */
export function skipGroup(p: Parser, open: TokenKind, close: TokenKind, consume: boolean): void {
  for (let depth = 0; !p.at('Eof'); p.bump()) {
    if (p.check(open)) depth++;
    else if (p.check(close) && depth-- === 0) {
      if (consume) p.bump();
      return;
    }
  }
}

/** Skips to the end of the block; or past the first `;` or `{}`, or to the first `,`, if that is in `stops`. */
export function skipStmt(p: Parser, ...stops: (';' | ',' | '{')[]): void {
  let braces = 0;
  let brackets = 0;
  let inBlock = false;
  while (!p.at('Eof')) {
    const { kind } = p.token;
    const isOutermost = braces === 0 && brackets === 0;
    if (kind === '}' && braces === 0) return;
    if (kind === ',' && isOutermost && stops.includes(',')) return;
    p.bump();
    if (kind === '{') {
      braces++;
      inBlock ||= isOutermost && stops.includes('{');
    } else if (kind === '[') brackets++;
    else if (kind === ']') brackets = Math.max(0, brackets - 1);
    else if (kind === '}' && --braces === 0 && inBlock && brackets === 0) return;
    else if (kind === ';' && isOutermost && stops.includes(';')) return;
  }
}
