// Traits, impls and extern blocks: the items that hold a list of items.

import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID } from '../ast.ts';
import { emptyGenerics, mkTy } from '../build.ts';
import { canBeginType } from '../token-class.ts';
import { parseInnerAttributes } from './attr.ts';
import { parseBounds } from './bounds.ts';
import { skipSemiAsBody } from './errors/adt.ts';
import { expectSemi } from './errors/expected.ts';
import * as errors from './errors/item-list.ts';
import type { FnMode } from './fn.ts';
import { parseGenerics, parseWhereClause, startsGenerics } from './generics.ts';
import { parseAbi } from './literal.ts';
import { diagOf } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { ANY_TY, parseTy } from './ty.ts';
import { parseConstness, parseSafety } from './words.ts';

export type ItemParser = (p: Parser, mode: FnMode) => ast.Item | undefined;

export const TRAIT_FN: FnMode = { context: 'Trait', requiresBody: false };
export const IMPL_FN: FnMode = { context: 'Impl', requiresBody: true };
export const FOREIGN_FN: FnMode = { context: 'Free', requiresBody: false, isForeign: true };

/** Absent for an item that has no place in a trait or impl, which is then reported. */
export function toAssocItem(p: Parser, item: ast.Item): ast.AssocItem | undefined {
  if (item.kind === 'Const' || item.kind === 'Fn' || item.kind === 'TyAlias' || item.kind === 'MacCall') return item;
  return item.kind === 'Static'
    ? errors.staticAsConst(p, item)
    : errors.unsupportedItem(p, item, '`trait`s or `impl`s');
}

export function toForeignItem(p: Parser, item: ast.Item): ast.ForeignItem | undefined {
  if (item.kind === 'Static' || item.kind === 'Fn' || item.kind === 'TyAlias' || item.kind === 'MacCall') return item;
  return item.kind === 'Const' ? errors.constAsStatic(p, item) : errors.unsupportedItem(p, item, '`extern` blocks');
}

function parseItemList<T>(
  p: Parser,
  attrs: ast.Attribute[],
  parse: () => ast.Item | undefined,
  convert: (p: Parser, item: ast.Item) => T | undefined,
): T[] {
  const open = p.span;
  const items: T[] = [];
  if (p.at(';')) {
    skipSemiAsBody(p);
    return items;
  }
  p.expect('{');
  parseInnerAttributes(p, attrs);
  while (!p.eat('}')) {
    if (errors.skipDanglingDocComment(p)) continue;
    try {
      const item = parse();
      if (!item) {
        errors.recoverNonItem(p, open);
        break;
      }
      const converted = convert(p, item);
      if (converted) items.push(converted);
    } catch (thrown) {
      errors.recoverItemList(p, diagOf(thrown), open);
      break;
    }
  }
  return items;
}

/** After the `extern`. */
export function parseForeignMod(
  p: Parser,
  attrs: ast.Attribute[],
  written: ast.Safety | undefined,
  parseItem: ItemParser,
): ast.ItemKind {
  const externSpan = p.prevToken.identSpan;
  const abi = parseAbi(p);
  const safety = written ?? errors.recoverUnsafeAfterExtern(p);
  const items = parseItemList(p, attrs, () => parseItem(p, FOREIGN_FN), toForeignItem);
  return { kind: 'ForeignMod', externSpan, safety, abi, items };
}

function parseGatedConstness(p: Parser) {
  const constness = parseConstness(p);
  if (constness) p.gate('const_trait_impl', constness);
  return constness;
}

export function parseTrait(p: Parser, attrs: ast.Attribute[], parseItem: ItemParser): ast.ItemKind {
  const lo = p.span;
  const constness = parseGatedConstness(p);
  const safety = parseSafety(p);
  const isAuto = p.eatKeyword('auto');
  if (isAuto) p.gate('auto_traits', p.spanFrom(lo));
  p.expectKeyword('trait');
  const ident = p.parseIdent();
  const generics = parseGenerics(p);
  const colon = p.eat(':') ? p.prevSpan : undefined;
  const bounds = colon ? parseBounds(p) : [];
  const boundsSpan = colon && p.spanFrom(colon);
  if (p.eat('=')) {
    if (boundsSpan) errors.boundsOnTraitAlias(p, boundsSpan);
    const aliased = parseBounds(p);
    generics.whereClause = parseWhereClause(p);
    expectSemi(p);
    errors.checkTraitAlias(p, p.spanFrom(lo), isAuto, safety);
    p.gate('trait_alias', p.spanFrom(lo));
    return { kind: 'TraitAlias', ident, constness, generics, bounds: aliased };
  }
  generics.whereClause = parseWhereClause(p);
  const items = parseItemList(p, attrs, () => parseItem(p, TRAIT_FN), toAssocItem);
  return { kind: 'Trait', ident, constness, safety, isAuto, generics, bounds, items };
}

export function parseImpl(
  p: Parser,
  attrs: ast.Attribute[],
  defaultness: ast.Defaultness | undefined,
  parseItem: ItemParser,
): ast.ItemKind {
  const leadingConst = parseGatedConstness(p);
  const safety = parseSafety(p);
  p.expectKeyword('impl');
  const generics = startsGenerics(p, 0) ? parseGenerics(p) : emptyGenerics(p.prevSpan.shrinkToHi());
  const constness = leadingConst ?? parseGatedConstness(p);
  if (p.atKeyword('async')) errors.skipAsyncInImpl(p);
  const negative = p.check('!') && canBeginType(p.lookAhead(1)) && p.skip('!') ? p.prevSpan : undefined;
  if (p.atKeyword('for') && p.lookAhead(1).kind !== '<') errors.missingTrait(p);
  const first = parseTy(p, { ...ANY_TY, implGenerics: generics });
  const hasFor = p.eatKeyword('for');
  const gap = p.prevSpan.between(p.span);
  const second = p.skip('..')
    ? mkTy(p.prevSpan, { kind: 'Err' })
    : hasFor || canBeginType(p.token)
      ? parseTy(p)
      : undefined;
  generics.whereClause = parseWhereClause(p);
  const items = parseItemList(p, attrs, () => parseItem(p, IMPL_FN), toAssocItem);
  if (!second) {
    errors.checkInherentImpl(p, first, safety, negative, defaultness);
    return { kind: 'Impl', generics, constness, ofTrait: undefined, selfTy: first, items };
  }
  if (!hasFor) errors.missingFor(p, gap);
  const path = first.kind === 'Path' && !first.qself ? first.path : errors.expectedTrait(p, first);
  const ofTrait = { defaultness, safety, negative, traitRef: { path, refId: DUMMY_NODE_ID } };
  return { kind: 'Impl', generics, constness, ofTrait, selfTy: second, items };
}
