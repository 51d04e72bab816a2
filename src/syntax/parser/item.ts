// Items: which kind starts here, and the kinds that have no file of their own.

import { unsupported } from '../../diagnostics/abort.ts';
import type { Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { emptyGenerics, mkExpr, mkItem, mkTy } from '../build.ts';
import { Delimited, Token } from '../token.ts';
import { isPathStart } from '../token-class.ts';
import { parseEnum, parseStruct, parseUnion } from './adt.ts';
import { parseInnerAttributes, parseOuterAttributes } from './attr.ts';
import { parseBounds } from './bounds.ts';
import { expectedItemAfter } from './errors/attr.ts';
import { stopAtConflictMarker } from './errors/conflict-marker.ts';
import { expectSemi } from './errors/expected.ts';
import * as errors from './errors/item.ts';
import { type FnMode, parseFn } from './fn.ts';
import { atUnsafeForeignMod, checkFnFrontMatter, parseVisibility } from './front-matter.ts';
import { parseGenerics, parseWhereClause } from './generics.ts';
import { type ItemParser, parseForeignMod, parseImpl, parseTrait } from './item-list.ts';
import { attempt, ParseError } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { parsePath } from './path.ts';
import { parseTy } from './ty.ts';
import { parseExternCrate, parseIdentOrUnderscore, parseUse } from './use-tree.ts';
import {
  atConstClosure,
  checkKeywordCase,
  checkPath,
  eatKeywordCase,
  isBlockStart,
  isKeywordCase,
  parseDelimArgs,
  parseMutability,
  parseSafety,
} from './words.ts';

const FREE: FnMode = { context: 'Free', requiresBody: true };

export function parseItem(p: Parser): ast.Item | undefined {
  return parseAnyItem(p, FREE);
}

/** In a block a macro call is a statement, and attributes need not be followed by an item. */
export function parseStmtItem(p: Parser, attrs: ast.Attribute[]): ast.Item | undefined {
  return parseItemAfterAttrs(p, attrs, FREE, false);
}

export const parseAnyItem: ItemParser = (p, mode) => {
  stopAtConflictMarker(p);
  const attrs = parseOuterAttributes(p);
  stopAtConflictMarker(p);
  const item = parseItemAfterAttrs(p, attrs, mode, true);
  return item ?? (attrs.length > 0 ? expectedItemAfter(p, attrs) : undefined);
};

/** What has been read of an item when its kind is chosen. The kinds that take `defaultness` clear it. */
interface ItemStart {
  readonly attrs: ast.Attribute[];
  readonly vis: ast.Visibility;
  readonly mode: FnMode;
  readonly allowMacros: boolean;
  readonly defaultness: ast.Defaultness | undefined;
}

function parseItemAfterAttrs(
  p: Parser,
  attrs: ast.Attribute[],
  mode: FnMode,
  allowMacros: boolean,
): ast.Item | undefined {
  const fragment = p.eatMetaVar('Item', () => parseAnyItem(p, mode));
  if (fragment) {
    fragment.attrs.unshift(...attrs);
    return fragment;
  }
  const lo = p.span;
  const vis = parseVisibility(p);
  const defaultness = parseDefaultness(p);
  const kind = p.nested(parseItemKind, { attrs, vis, mode, allowMacros, defaultness });
  if (!kind) return errors.rejectQualifiersWithoutItem(p, vis, defaultness);
  if (defaultness && !('defaultness' in kind) && kind.kind !== 'Impl')
    errors.inappropriateDefault(p, defaultness, kind);
  return mkItem(p.spanFrom(lo), kind, vis, attrs);
}

function parseDefaultness(p: Parser): ast.Defaultness | undefined {
  const next = p.lookAhead(1);
  if (p.checkKeyword('default') && next.kind === 'Ident' && !next.isRaw && next.text !== 'as') {
    return { kind: 'Default', span: p.takeIdent().span };
  }
  if (!p.eatKeyword('final')) return undefined;
  p.gate('final_associated_functions', p.prevSpan);
  return { kind: 'Final', span: p.prevSpan };
}

function atMacroRules(p: Parser): boolean {
  if (!p.checkKeyword('macro_rules')) return false;
  return p.lookAhead(1).kind === 'Ident' || (p.lookAhead(1).kind === '!' && p.lookAhead(2).kind === 'Ident');
}

function atUnion(p: Parser): boolean {
  return p.atKeyword('union') && p.lookAhead(1).isNonReservedIdent;
}

/** Whether a word that is not reserved starts an item here. */
export function atPathStartItem(p: Parser): boolean {
  switch (p.token.text) {
    case 'union':
      return atUnion(p);
    case 'auto':
      return p.atKeyword('trait', 1);
    case 'async':
      return p.atKeyword('fn', 1);
    case 'macro_rules':
      return atMacroRules(p);
    default:
      return false;
  }
}

/** Whether `keyword` follows, after any of `qualifiers` in their order. */
function checkAfterQualifiers(p: Parser, qualifiers: readonly string[], keyword: string): boolean {
  let distance = 0;
  for (const word of qualifiers) if (distance === 0 ? p.checkKeyword(word) : p.atKeyword(word, distance)) distance++;
  return distance === 0 ? p.checkKeyword(keyword) : p.atKeyword(keyword, distance);
}

function atStatic(p: Parser, anyCase: boolean): boolean {
  if (!checkKeywordCase(p, 'static', anyCase)) {
    return (p.checkKeyword('unsafe') || p.checkKeyword('safe')) && p.atKeyword('static', 1);
  }
  const next = p.lookAhead(1);
  return next.kind !== '|' && next.kind !== '||' && !next.isKeyword('move') && !next.isKeyword('use');
}

function atUseClosure(p: Parser): boolean {
  return p.atKeyword('use') && (p.lookAhead(1).kind === '|' || p.lookAhead(1).kind === '||');
}

function parseItemKind(p: Parser, start: ItemStart, anyCase = false): ast.ItemKind | undefined {
  const { attrs, vis, defaultness } = start;
  if (!atUseClosure(p) && eatKeywordCase(p, 'use', anyCase)) return parseUse(p);
  if (checkFnFrontMatter(p, !defaultness, anyCase)) return parseFn(p, attrs, vis, defaultness, start.mode, anyCase);
  if (eatKeywordCase(p, 'extern', anyCase)) {
    return eatKeywordCase(p, 'crate', anyCase)
      ? parseExternCrate(p)
      : parseForeignMod(p, attrs, undefined, parseAnyItem);
  }
  if (atUnsafeForeignMod(p)) {
    const safety = parseSafety(p);
    p.bump();
    return parseForeignMod(p, attrs, safety, parseAnyItem);
  }
  if (atStatic(p, anyCase)) return parseStatic(p, anyCase);
  if (checkAfterQualifiers(p, ['const', 'unsafe', 'auto'], 'trait')) return parseTrait(p, attrs, parseAnyItem);
  if (checkAfterQualifiers(p, ['const', 'unsafe'], 'impl')) return parseImpl(p, attrs, defaultness, parseAnyItem);
  if (!atConstClosure(p) && !isBlockStart(p.lookAhead(1)) && eatKeywordCase(p, 'const', anyCase))
    return parseConst(p, defaultness);
  if (start.allowMacros && p.atKeyword('const') && isBlockStart(p.lookAhead(1))) return parseConstBlockItem(p);
  if (checkAfterQualifiers(p, ['unsafe'], 'mod') || isKeywordCase(p.token, 'mod', anyCase)) return parseMod(p, attrs);
  if (eatKeywordCase(p, 'type', anyCase)) return parseTyAlias(p, defaultness);
  if (eatKeywordCase(p, 'enum', anyCase)) return parseEnum(p);
  if (eatKeywordCase(p, 'struct', anyCase)) return parseStruct(p);
  if (atUnion(p) && p.skipKeyword('union')) return parseUnion(p);
  if (eatKeywordCase(p, 'macro', anyCase)) return parseDeclMacro(p, vis.kind === 'Inherited' ? p.prevSpan : vis.span);
  if (atMacroRules(p)) return parseMacroRules(p, vis);
  if (p.atKeyword('reuse') && p.lookAhead(1).kind !== '::' && isPathStart(p.lookAhead(1)))
    unsupported(p.span, 'function delegation');
  return anyCase ? undefined : parseMacroOrMistake(p, start);
}

function parseMacroOrMistake(p: Parser, start: ItemStart): ast.ItemKind | undefined {
  const next = p.lookAhead(1);
  const isWord = p.at('Ident') && next.kind !== '!' && next.kind !== '::';
  if (isWord && errors.atForeignImport(p)) return errors.recoverForeignImport(p, parseUse);
  const recased = isWord && p.mayRecover && /[A-Z]/.test(p.token.text + next.text) && parseItemKind(p, start, true);
  if (recased) return recased;
  const isPublic = start.vis.kind === 'Public';
  if (isWord && (isPublic || (start.allowMacros && checkPath(p)))) errors.rejectMissingItemKeyword(p);
  return start.allowMacros && !(isWord && isPublic) && checkPath(p) ? parseMacroItem(p, start.vis) : undefined;
}

/** `const { .. }` is `const _: () = { .. };`. */
function parseConstBlockItem(p: Parser): ast.ItemKind {
  const { span } = p.takeIdent();
  p.gate('const_block_items', span);
  const block = p.grammar.block(p);
  const expr = mkExpr(block.span, { kind: 'Block', block, label: undefined });
  const ty = mkTy(span, { kind: 'Tup', elems: [] });
  return {
    kind: 'Const',
    ident: { name: '_', span },
    defaultness: undefined,
    generics: emptyGenerics(span.shrinkToHi()),
    ty,
    expr,
  };
}

function parseMacroItem(p: Parser, vis: ast.Visibility): ast.ItemKind {
  const path = parsePath(p, 'Mod');
  p.expect('!');
  const args = attempt(() => parseDelimArgs(p));
  if (args instanceof ParseError) return errors.explainMacroWithoutArgs(p, args.diag, path);
  if (args.delim !== 'Brace' && !p.eat(';')) errors.macroItemWithoutSemi(p, args, path);
  if (vis.kind !== 'Inherited') errors.visibilityOnMacro(p, vis, false);
  return { kind: 'MacCall', mac: { path, args } };
}

function parseMacroRules(p: Parser, vis: ast.Visibility): ast.ItemKind {
  p.bump();
  if (!p.skip('!')) errors.macroRulesWithoutBang(p);
  const ident = p.parseIdent();
  if (p.eat('!')) errors.bangAfterMacroName(p);
  const body = parseDelimArgs(p);
  if (body.delim !== 'Brace' && !p.eat(';')) errors.macroItemWithoutSemi(p, body);
  if (vis.kind !== 'Inherited') errors.visibilityOnMacro(p, vis, true);
  return { kind: 'MacroDef', ident, body, macroRules: true };
}

function parseDeclMacro(p: Parser, lo: Span): ast.ItemKind {
  const ident = p.parseIdent();
  const params = !p.check('{') && (p.check('(') || p.unexpected()) ? parseDelimArgs(p) : undefined;
  if (!p.check('{')) p.unexpected();
  let body = parseDelimArgs(p);
  if (params) {
    const arrow = new Token('=>', params.span.between(body.span));
    body = new Delimited('Brace', params.span.shrinkToLo(), body.span.shrinkToHi(), [params, arrow, body]);
  }
  p.gate('decl_macro', p.spanFrom(lo));
  return { kind: 'MacroDef', ident, body, macroRules: false };
}

function parseStatic(p: Parser, anyCase: boolean): ast.ItemKind {
  const safety = parseSafety(p);
  eatKeywordCase(p, 'static', anyCase);
  const mutbl = parseMutability(p);
  const ident = p.parseIdent();
  if (p.at('<') && p.mayRecover) errors.genericsOnStatic(p, parseGenerics(p).span);
  const ty = parseItemType(p, mutbl === 'Mut' ? 'static mut' : 'static');
  const expr = p.eat('=') ? p.grammar.expr(p) : undefined;
  expectSemi(p);
  return { kind: 'Static', ident, safety, mutbl, ty, expr };
}

function parseItemType(p: Parser, keyword: string): ast.Ty {
  const hasColon = p.eat(':');
  const isMissing = p.check('=') || p.check(';') || (keyword === 'const' && p.checkKeyword('where'));
  return hasColon && !isMissing ? parseTy(p) : errors.missingItemType(p, keyword, hasColon);
}

function parseConst(p: Parser, defaultness: ast.Defaultness | undefined): ast.ItemKind & { kind: 'Const' } {
  errors.skipQualifierAfterConst(p);
  if (p.lookAhead(1).kind === '(') errors.rejectMissingItemKeyword(p);
  const ident = parseIdentOrUnderscore(p);
  const generics = parseGenerics(p);
  if (!generics.span.isEmpty) p.gate('generic_const_items', generics.span);
  const ty = parseItemType(p, 'const');
  const early = p.mayRecover ? parseWhereClause(p) : undefined;
  const expr = p.eat('=') ? p.grammar.expr(p) : undefined;
  const late = parseWhereClause(p);
  if (early?.hasWhereToken && expr)
    errors.whereBeforeConstBody(p, early.span, ident.span, expr.span, late.hasWhereToken);
  generics.whereClause = early && (early.hasWhereToken || !late.hasWhereToken) ? early : late;
  if (generics.whereClause.hasWhereToken) p.gate('generic_const_items', generics.whereClause.span);
  expectSemi(p);
  return { kind: 'Const', ident, defaultness, generics, ty, expr };
}

function parseTyAlias(p: Parser, defaultness: ast.Defaultness | undefined): ast.ItemKind {
  const keyword = p.prevSpan;
  if (p.eatKeyword('const')) {
    p.gate('mgca_type_const_syntax', p.spanFrom(keyword));
    return { ...parseConst(p, defaultness), isTypeConst: true };
  }
  const ident = p.parseIdent();
  const generics = parseGenerics(p);
  const bounds = p.eat(':') ? parseBounds(p) : [];
  generics.whereClause = parseWhereClause(p);
  const ty = p.eat('=') ? parseTy(p) : undefined;
  const afterWhereClause = parseWhereClause(p);
  expectSemi(p);
  return { kind: 'TyAlias', ident, defaultness, generics, afterWhereClause, bounds, ty };
}

function parseMod(p: Parser, attrs: ast.Attribute[]): ast.ItemKind {
  const safety = parseSafety(p);
  p.expectKeyword('mod');
  const ident = p.parseIdent();
  if (p.eat(';')) {
    return {
      kind: 'Mod',
      ident,
      safety,
      items: [],
      state: 'Unloaded',
      spans: { innerSpan: ident.span, injectUseSpan: ident.span },
    };
  }
  p.expect('{');
  return { kind: 'Mod', ident, safety, state: 'Inline', ...parseModContent(p, '}', attrs) };
}

/** Through `end`. The inner attributes are added to `attrs`. */
export function parseModContent(
  p: Parser,
  end: '}' | 'Eof',
  attrs: ast.Attribute[],
): { items: ast.Item[]; spans: ast.ModSpans } {
  const lo = p.span;
  parseInnerAttributes(p, attrs);
  const injectUseSpan = p.span.shrinkToLo();
  const items: ast.Item[] = [];
  for (;;) {
    while (p.at(';')) errors.skipSemiAfterItem(p, items.at(-1));
    const item = parseItem(p);
    if (!item) break;
    items.push(item);
  }
  if (!p.at(end)) errors.expectedItem(p);
  if (end === '}') p.bump();
  return { items, spans: { innerSpan: p.spanFrom(lo), injectUseSpan } };
}
