// What a macro's expansion is parsed as. Each stops at the first token that it cannot use.

import type * as ast from '../ast.ts';
import { Delimited, Token, type TokenStream, type TokenTree, tokenLit } from '../token.ts';
import type { FnMode } from './fn.ts';
import { parseAnyItem, parseItem } from './item.ts';
import { FOREIGN_FN, IMPL_FN, TRAIT_FN, toAssocItem, toForeignItem } from './item-list.ts';
import type { Parser } from './parser.ts';
import { parseFullStmt } from './stmt.ts';

export { parseAttrItem, parseMetaItemInner } from './attr.ts';
export { parseExpr } from './expr.ts';
export { parsePat } from './pat.ts';
export { parseTy } from './ty.ts';

export function parseItems(p: Parser): ast.Item[] {
  const items: ast.Item[] = [];
  for (let item = parseItem(p); item; item = parseItem(p)) items.push(item);
  return items;
}

function parseMembers<T>(p: Parser, mode: FnMode, convert: (p: Parser, item: ast.Item) => T | undefined): T[] {
  const members: T[] = [];
  for (let item = parseAnyItem(p, mode); item; item = parseAnyItem(p, mode)) {
    const member = convert(p, item);
    if (member) members.push(member);
  }
  return members;
}

export function parseTraitItems(p: Parser): ast.AssocItem[] {
  return parseMembers(p, TRAIT_FN, toAssocItem);
}

export function parseImplItems(p: Parser): ast.AssocItem[] {
  return parseMembers(p, IMPL_FN, toAssocItem);
}

export function parseForeignItems(p: Parser): ast.ForeignItem[] {
  return parseMembers(p, FOREIGN_FN, toForeignItem);
}

export function parseStmts(p: Parser): ast.Stmt[] {
  const stmts: ast.Stmt[] = [];
  while (!p.at('Eof') && !p.at('}')) {
    const stmt = parseFullStmt(p);
    if (stmt) stmts.push(stmt);
  }
  return stmts;
}

function docAttribute({ span, text, doc }: Token): TokenTree[] {
  const hashes = Math.max(0, ...(text.match(/"#*/g) ?? []).map((quote) => quote.length));
  const content = [
    Token.ident('doc', span, 2015),
    new Token('=', span),
    Token.literal(tokenLit('StrRaw', text, undefined, hashes), span),
  ];
  const brackets = new Delimited('Bracket', span, span, content);
  if (doc?.style !== 'Inner') return [new Token('#', span, 'JointHidden'), brackets];
  return [new Token('#', span, 'Joint'), new Token('!', span, 'JointHidden'), brackets];
}

/** Doc comments as `#[doc = r"..."]`, which is how a macro's rules see them. Gives `stream` itself if it has none. */
export function desugarDocComments(stream: TokenStream): TokenStream {
  let changed: TokenTree[] | undefined;
  for (let index = 0; index < stream.length; index++) {
    const tree = stream[index];
    const replacement = desugarTree(tree);
    if (replacement) changed ??= stream.slice(0, index);
    if (replacement) changed?.push(...replacement);
    else changed?.push(tree);
  }
  return changed ?? stream;
}

function desugarTree(tree: TokenTree): TokenTree[] | undefined {
  if (tree.kind === 'DocComment') return docAttribute(tree);
  if (tree.kind !== 'Delimited' || tree.delim === 'Invisible') return undefined;
  const inner = desugarDocComments(tree.stream);
  return inner === tree.stream ? undefined : [tree.withStream(inner)];
}
