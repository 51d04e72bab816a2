// Inline implementation environments: `Type as Trait in source + ..`.

import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID, NO_MODIFIERS } from '../ast.ts';
import { quietly } from './parse-error.ts';
import type { Parser } from './parser.ts';

export const SCOPED_IMPLS = 'scoped_impl_trait_for_type';

function boundOf(path: ast.Path, boundGenericParams: ast.GenericParam[]): ast.PolyTraitRef {
  const traitRef = { path, refId: DUMMY_NODE_ID };
  return { kind: 'Trait', boundGenericParams, modifiers: NO_MODIFIERS, traitRef, span: path.span, parens: false };
}

/** The entry whose trait has been read, from its `in` on. */
function parseSource(p: Parser, subject: ast.Ty | undefined, bound: ast.PolyTraitRef): ast.InlineImpl {
  p.expectKeyword('in');
  const isGlobal = p.at('::') && p.lookAhead(1).kind !== 'Ident';
  if (isGlobal) p.bump();
  const source = isGlobal ? undefined : p.grammar.path(p, 'Mod');
  return { subject, bound, source, span: p.spanFrom((subject ?? bound).span) };
}

function parseBound(p: Parser): ast.PolyTraitRef {
  const hasParens = p.skip('(');
  const hasBinder = p.skipKeyword('for');
  if (hasBinder) p.expect('<');
  const params = hasBinder ? p.grammar.genericParams(p) : [];
  if (hasBinder) p.expect('>');
  const path = p.grammar.path(p, 'Type');
  if (hasParens) p.expect(')');
  return boundOf(path, params);
}

function atEndOfList(p: Parser): boolean {
  return [',', '>', '>>', ')', ']', ';'].includes(p.token.kind);
}

/** `as Trait in source + ..` */
function parseEntries(p: Parser, subject: ast.Ty | undefined): ast.InlineImpl[] {
  p.expectKeyword('as');
  const entries: ast.InlineImpl[] = [];
  while (!atEndOfList(p)) {
    entries.push(parseSource(p, subject, parseBound(p)));
    if (!p.skip('+')) break;
  }
  return entries;
}

/** `where Type as Trait in source, ..` */
function parseWhereList(p: Parser): ast.InlineImpl[] {
  p.bump();
  const entries: ast.InlineImpl[] = [];
  do entries.push(...parseEntries(p, p.grammar.ty(p)));
  while (p.skip(',') && !atEndOfList(p));
  return entries;
}

/** Anything but a whole list is left alone, so that a stray `as` or `where` keeps its usual error. */
function attach(p: Parser, ty: ast.Ty, parse: () => ast.InlineImpl[]): void {
  const start = p.snapshot();
  const lo = p.span;
  const env = quietly(parse);
  if (!env) {
    p.restore(start);
    return;
  }
  p.gate(SCOPED_IMPLS, p.spanFrom(lo));
  ty.env = [...env, ...(ty.env ?? [])];
}

export function withInlineEnv(p: Parser, ty: ast.Ty): ast.Ty {
  if (p.atKeyword('as')) attach(p, ty, () => parseEntries(p, undefined));
  return ty;
}

/**
 * `<Type as Trait in source>` stands for `<(Type as Trait in source) as Trait>`. The trait, which starts at `start`,
 * is so needed twice, and is read again.
 */
export function parseQualifiedEnv(p: Parser, ty: ast.Ty, start: ReturnType<Parser['snapshot']>): void {
  if (p.atKeyword('in')) {
    p.restore(start);
    const entry = parseSource(p, undefined, parseBound(p));
    p.gate(SCOPED_IMPLS, entry.span);
    ty.env = [entry, ...(ty.env ?? [])];
  }
  if (p.atKeyword('where')) attach(p, ty, () => parseWhereList(p));
}
