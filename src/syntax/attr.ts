// Reading attributes: their names, values and structured form. Nothing here reports an error.

import type { Ident, Span } from '../span/span.ts';
import type {
  AttrItem,
  Attribute,
  MetaItem,
  MetaItemInner,
  MetaItemLit,
  NormalAttr,
  Path,
  PathSegment,
} from './ast.ts';
import { pathSegment } from './build.ts';
import { isPathSegmentKeyword, isReserved, PATH_ROOT } from './keywords.ts';
import { litOfToken, litValue } from './literal.ts';
import type { TokenLit, TokenStream, TokenTree } from './token.ts';

/** The only segment of a path. */
export function pathIdent(path: Path): Ident | undefined {
  return path.segments.length === 1 ? path.segments[0].ident : undefined;
}

/** Absent for a doc comment, and for a path of several segments. */
export function attrName(attr: Attribute): string | undefined {
  return attr.kind === 'Normal' ? pathIdent(attr.item.path)?.name : undefined;
}

export function hasName(attr: Attribute, name: string): boolean {
  return attrName(attr) === name;
}

export function findAttr(attrs: readonly Attribute[], name: string): Attribute | undefined {
  return attrs.find((attr) => attrName(attr) === name);
}

export function hasAttr(attrs: readonly Attribute[], name: string): boolean {
  return findAttr(attrs, name) !== undefined;
}

/** Whether it came out of a `cfg_attr`, where it has no brackets. */
export function isEmbedded({ span, item }: NormalAttr): boolean {
  return span === item.span;
}

/** The string of `#[name = "string"]`. */
export function attrValueStr(attr: Attribute | undefined): string | undefined {
  if (attr?.kind !== 'Normal' || attr.item.args.kind !== 'Eq') return undefined;
  return metaValueStr(attrMeta(attr));
}

/** The items of `#[name(a, b)]`, if it has that form and all are well formed. */
export function attrMetaList(attr: Attribute | undefined): MetaItemInner[] | undefined {
  if (attr?.kind !== 'Normal') return undefined;
  const { args } = attr.item;
  return args.kind === 'Delimited' && args.delim === 'Parenthesis' ? metaListFromTokens(args.stream) : undefined;
}

/** The options of a `diagnostic` attribute, in any delimiters. Those that do not parse count as none. */
export function diagnosticOptions(attr: Attribute): MetaItemInner[] {
  const args = attr.kind === 'Normal' ? attr.item.args : undefined;
  if (args?.kind !== 'Delimited') return [];
  const isKeyword = (tree: TokenTree) =>
    tree.kind === 'Ident' && !tree.isRaw && isReserved(tree.text, 2015) && !isPathSegmentKeyword(tree.text);
  return (!args.stream.some(isKeyword) && metaListFromTokens(args.stream)) || [];
}

/** The attribute in structured form, with its whole span. */
export function attrMeta(attr: Attribute): MetaItem | undefined {
  return attr.kind === 'Normal' ? attrItemMeta(attr.item, attr.span) : undefined;
}

export function attrItemMeta({ unsafety, path, args }: AttrItem, span: Span): MetaItem | undefined {
  if (args.kind === 'Empty') return { kind: 'Word', unsafety, path, span };
  if (args.kind === 'Eq') {
    const lit = args.expr.kind === 'Lit' ? metaLit(args.expr.lit, args.expr.span) : undefined;
    return lit && { kind: 'NameValue', unsafety, path, span, lit };
  }
  const items = args.delim === 'Parenthesis' ? metaListFromTokens(args.stream) : undefined;
  return items && { kind: 'List', unsafety, path, span, items };
}

export function metaName(meta: MetaItemInner): string | undefined {
  return meta.kind === 'Lit' ? undefined : pathIdent(meta.path)?.name;
}

export function metaValueStr(meta: MetaItemInner | undefined): string | undefined {
  return meta?.kind === 'NameValue' && meta.lit.value.kind === 'Str' ? meta.lit.value.value : undefined;
}

function metaLit(token: TokenLit, span: Span): MetaItemLit | undefined {
  const value = litValue(token);
  return value.kind === 'Err' && token.kind !== 'Err' ? undefined : { kind: 'Lit', token, value, span };
}

function metaListFromTokens(stream: TokenStream): MetaItemInner[] | undefined {
  const items: MetaItemInner[] = [];
  for (let start = 0; start < stream.length; ) {
    let end = start;
    while (end < stream.length && stream[end].kind !== ',') end++;
    const item = metaFromTokens(stream.slice(start, end));
    if (!item) return undefined;
    items.push(item);
    start = end + 1;
  }
  return items;
}

function isInvisible(tree: TokenTree | undefined): tree is TokenTree & { kind: 'Delimited' } {
  return tree?.kind === 'Delimited' && tree.delim === 'Invisible';
}

function metaFromTokens(trees: TokenStream): MetaItemInner | undefined {
  const [first] = trees;
  if (isInvisible(first)) return metaFromTokens([...first.stream, ...trees.slice(1)]);
  const lit = trees.length === 1 && first.kind !== 'Delimited' ? litOfToken(first) : undefined;
  if (lit) return metaLit(lit, first.span);

  const segments: PathSegment[] = [];
  let at = 0;
  if (first?.kind === '::') segments.push(pathSegment({ name: PATH_ROOT, span: trees[at++].span }));
  do {
    const name = trees.at(at++);
    if (name?.kind !== 'Ident') return undefined;
    segments.push(pathSegment(name.ident));
  } while (trees.at(at)?.kind === '::' && ++at);
  const path = { span: first.span.withHi(trees[at - 1].span.hi), segments };

  const [next, ...rest] = trees.slice(at);
  if (at === trees.length) return { kind: 'Word', unsafety: undefined, path, span: path.span };
  if (next.kind === '=') {
    const value = metaFromTokens(rest);
    if (value?.kind !== 'Lit') return undefined;
    return { kind: 'NameValue', unsafety: undefined, path, span: path.span.withHi(value.span.hi), lit: value };
  }
  if (next.kind !== 'Delimited' || next.delim !== 'Parenthesis' || rest.length > 0) return undefined;
  const items = metaListFromTokens(next.stream);
  return items && { kind: 'List', unsafety: undefined, path, span: path.span.withHi(next.span.hi), items };
}

/** The other names that `#[doc(alias)]` gives an item. */
export function docAliases(attrs: readonly Attribute[]): string[] {
  return attrs
    .flatMap((attr) => (hasName(attr, 'doc') ? (attrMetaList(attr) ?? []) : []))
    .filter((meta) => metaName(meta) === 'alias')
    .flatMap((meta) => (meta.kind === 'List' ? meta.items : [meta]))
    .flatMap((meta) =>
      meta.kind === 'Lit' && meta.value.kind === 'Str' ? meta.value.value : (metaValueStr(meta) ?? []),
    );
}

export function isDocHidden(attrs: readonly Attribute[]): boolean {
  return attrs.some((attr) => hasName(attr, 'doc') && attrMetaList(attr)?.some((meta) => metaName(meta) === 'hidden'));
}

export function procMacroAttrs(attrs: readonly Attribute[]): Attribute[] {
  return attrs.filter((attr) =>
    ['proc_macro', 'proc_macro_attribute', 'proc_macro_derive'].includes(attrName(attr) ?? ''),
  );
}
