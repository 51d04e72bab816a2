// What comes before an item's keyword: its visibility, and the qualifiers of a function.

import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID } from '../ast.ts';
import type { Token } from '../token.ts';
import { canBeginStringLiteral } from '../token-class.ts';
import * as errors from './errors/front-matter.ts';
import type { ParamContext } from './grammar.ts';
import { parseExtern } from './literal.ts';
import type { Parser } from './parser.ts';
import { parsePath } from './path.ts';
import {
  checkKeywordCase,
  eatKeywordCase,
  isKeywordCase,
  parseConstness,
  parseCoroutineKind,
  parseSafety,
} from './words.ts';

/** Before a type, `pub (A, B)` is a public tuple field and not a restriction. */
export function parseVisibility(p: Parser, isBeforeType = false): ast.Visibility {
  const fragment = p.eatMetaVar('Vis', () => parseVisibility(p, true));
  if (fragment) return fragment;
  const lo = p.span;
  if (!p.eatKeyword('pub')) return { kind: 'Inherited', span: lo.shrinkToLo() };
  if (p.check('(')) {
    const isIn = p.atKeyword('in', 1);
    const shorthand = p.lookAhead(2).kind === ')' && ['crate', 'super', 'self'].some((word) => p.atKeyword(word, 1));
    if (isIn || shorthand) {
      p.bump();
      if (isIn) p.bump();
      const path = parsePath(p, 'Mod');
      p.expect(')');
      return { kind: 'Restricted', span: p.spanFrom(lo), path, id: DUMMY_NODE_ID, shorthand };
    }
    if (!isBeforeType) errors.recoverIncorrectRestriction(p);
  }
  return { kind: 'Public', span: lo };
}

const QUALIFIERS = ['gen', 'const', 'async', 'unsafe', 'safe', 'extern'];
const QUALIFIERS_AND_PUB = ['pub', ...QUALIFIERS];

/** `unsafe extern "C" {`. */
export function atUnsafeForeignMod(p: Parser): boolean {
  if (!p.atKeyword('unsafe') || !p.atKeyword('extern', 1)) return false;
  return p.treeLookAhead(canBeginStringLiteral(p.lookAhead(2)) ? 3 : 2).kind === '{';
}

export function checkFnFrontMatter(p: Parser, allowPub: boolean, anyCase: boolean): boolean {
  if (checkKeywordCase(p, 'fn', anyCase)) return true;
  const qualifiers = allowPub ? QUALIFIERS_AND_PUB : QUALIFIERS;
  const isFn = (token: Token) => isKeywordCase(token, 'fn', anyCase);
  const isQualifier = (token: Token, among: readonly string[]) =>
    among.some((word) => isKeywordCase(token, word, anyCase));
  if (qualifiers.some((word) => checkKeywordCase(p, word, anyCase))) {
    const next = p.lookAhead(1);
    if (isFn(next)) return true;
    // `const async: u8` is a constant in 2015, and `async gen {` a block.
    const isKeyword =
      next.isReservedIdent || isFn(p.lookAhead(2)) || (anyCase && next.text !== next.text.toLowerCase());
    const isGenBlock = p.atKeyword('async') && next.isKeyword('gen') && !isFn(p.lookAhead(2));
    if (isQualifier(next, qualifiers) && isKeyword && !atUnsafeForeignMod(p) && !isGenBlock) {
      if (!['trait', 'auto'].some((word) => p.atKeyword(word, 2))) return true;
    }
  }
  if (!checkKeywordCase(p, 'extern', anyCase) || !canBeginStringLiteral(p.lookAhead(1))) return false;
  const afterAbi = p.treeLookAhead(2);
  return isFn(afterAbi) || (p.mayRecover && isQualifier(afterAbi, QUALIFIERS_AND_PUB) && isFn(p.treeLookAhead(3)));
}

/** Through the `fn`. */
export function parseFnFrontMatter(
  p: Parser,
  vis: ast.Visibility,
  anyCase: boolean,
  context: ParamContext,
): ast.FnHeader {
  const start = p.span;
  const constness = parseConstness(p, anyCase);
  const afterConst = p.span;
  const coroutineKind = parseCoroutineKind(p, anyCase);
  const afterAsync = p.span;
  const safety = parseSafety(p, anyCase);
  const afterSafety = p.span;
  const header = { constness, coroutineKind, safety, ext: parseExtern(p, anyCase) };
  if (coroutineKind?.kind === 'Async') {
    if (p.sess.sourceMap.editionOf(coroutineKind.span) === 2015) errors.asyncFnIn2015(p, coroutineKind.span);
  } else if (coroutineKind) p.gate('gen_blocks', coroutineKind.span);
  if (eatKeywordCase(p, 'fn', anyCase)) return header;
  const places = { start, afterConst, afterAsync, afterSafety };
  return errors.recoverMisplacedQualifier(p, header, vis, places, context, parseVisibility);
}
