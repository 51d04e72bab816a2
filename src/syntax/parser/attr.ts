// Attributes, doc comments and meta items.

import type { Span } from '../../span/span.ts';
import type { AttrArgs, AttrItem, Attribute, MetaItem, MetaItemInner, MetaItemLit, Safety } from '../ast.ts';
import { attrItemMeta } from '../attr.ts';
import type { AttrStyle } from '../token.ts';
import * as errors from './errors/attr.ts';
import { parseLit, toMetaItemLit } from './literal.ts';
import { explaining, fail, quietly } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { parseDelimitedSeq } from './sequence.ts';
import { eatDelimArgs } from './words.ts';

function takeDocComment(p: Parser, style: AttrStyle): Attribute {
  const { span, text, doc } = p.token;
  p.bump();
  return { kind: 'DocComment', style, span, commentKind: doc?.commentKind ?? 'Line', text };
}

/** The current token is `#`. */
function parseAttribute(p: Parser): Attribute {
  const lo = p.span;
  p.bump();
  const bang = p.span;
  const style = p.eat('!') ? 'Inner' : 'Outer';
  explaining(
    () => p.expect('['),
    (diag) => style === 'Inner' && errors.noteMisplacedShebang(diag, lo, bang),
  );
  const item = parseAttrItem(p);
  p.expect(']');
  return { kind: 'Normal', style, span: p.spanFrom(lo), item };
}

export function parseOuterAttributes(p: Parser): Attribute[] {
  const attrs: Attribute[] = [];
  for (;;) {
    if (p.check('#')) {
      const attr = parseAttribute(p);
      if (attr.style === 'Outer') attrs.push(attr);
      else errors.innerAttributeNotPermitted(p, attr, attrs.at(-1));
    } else if (p.token.doc) {
      if (p.token.doc.style === 'Inner') errors.expectedOuterDocComment(p);
      attrs.push(takeDocComment(p, 'Outer'));
    } else return attrs;
  }
}

/** Adds them to `attrs`. */
export function parseInnerAttributes(p: Parser, attrs: Attribute[]): Attribute[] {
  for (;;) {
    if (p.check('#') && p.lookAhead(1).kind === '!') attrs.push(parseAttribute(p));
    else if (p.token.doc?.style === 'Inner') attrs.push(takeDocComment(p, 'Inner'));
    else return attrs;
  }
}

function parseAttrArgs(p: Parser): AttrArgs {
  const delimited = eatDelimArgs(p);
  if (delimited) return delimited;
  return p.eat('=') ? { kind: 'Eq', eqSpan: p.prevSpan, expr: p.grammar.expr(p) } : { kind: 'Empty' };
}

/** Runs `parse` inside `unsafe(...)`, if that is here. */
function maybeUnsafe<T>(p: Parser, parse: (unsafety: Safety | undefined, lo: Span) => T): T {
  const lo = p.span;
  if (!p.eatKeyword('unsafe')) return parse(undefined, lo);
  p.expect('(');
  const result = parse({ kind: 'Unsafe', span: lo }, lo);
  p.expect(')');
  return result;
}

export function parseAttrItem(p: Parser): AttrItem {
  return (
    p.eatMetaVar('Meta', parseAttrItem) ??
    maybeUnsafe(p, (unsafety) => {
      const path = p.grammar.path(p, 'Mod');
      const args = parseAttrArgs(p);
      return { unsafety, path, args, span: args.kind === 'Empty' ? path.span : p.spanFrom(path.span) };
    })
  );
}

function parseUnsuffixedLit(p: Parser): MetaItemLit {
  const lit = toMetaItemLit(p, parseLit(p));
  if (lit.token.suffix !== undefined && lit.value.kind !== 'Err') errors.suffixedLiteral(p, lit.span);
  return lit;
}

function parseMetaItem(p: Parser): MetaItem {
  if (p.token.metaVar === 'Meta') {
    const meta = p.speculate(() => {
      const item = parseAttrItem(p);
      return attrItemMeta(item, item.span);
    });
    return meta ?? p.unexpected();
  }
  const lo = p.span;
  const path = p.grammar.path(p, 'Mod');
  const unsafety = undefined;
  if (p.eat('=')) {
    const lit = parseUnsuffixedLit(p);
    return { kind: 'NameValue', unsafety, path, lit, span: p.spanFrom(lo) };
  }
  if (!p.check('(')) return { kind: 'Word', unsafety, path, span: p.spanFrom(lo) };
  const { items } = parseDelimitedSeq(p, '(', parseMetaItemInner);
  return { kind: 'List', unsafety, path, items, span: p.spanFrom(lo) };
}

export function parseMetaItemInner(p: Parser): MetaItemInner {
  return (
    quietly(() => parseUnsuffixedLit(p)) ??
    quietly(() => p.nested(parseMetaItem, undefined)) ??
    fail(errors.invalidMetaItem(p))
  );
}
