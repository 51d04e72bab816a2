// Inline implementation environments: `Type as Trait in source + ..`.

import { unsupported } from '../../diagnostics/abort.ts';
import type * as ast from '../ast.ts';
import { quietly } from './parse-error.ts';
import type { Parser } from './parser.ts';

export const SCOPED_IMPLS = 'scoped_impl_trait_for_type';

/** The entry whose trait has been read, from its `in` on. */
function parseSource(p: Parser, trait: ast.Path): ast.InlineImpl {
  p.expectKeyword('in');
  const isGlobal = p.at('::') && p.lookAhead(1).kind !== 'Ident';
  if (isGlobal) p.bump();
  const source = isGlobal ? undefined : p.grammar.path(p, 'Mod');
  return { trait, source, span: p.spanFrom(trait.span) };
}

function parseEntry(p: Parser): ast.InlineImpl {
  const hasParens = p.skip('(');
  // A binder only names lifetimes, and these never decide between impls.
  if (p.skipKeyword('for')) {
    p.expect('<');
    p.grammar.genericParams(p);
    p.expect('>');
  }
  const trait = p.grammar.path(p, 'Type');
  if (hasParens) p.expect(')');
  return parseSource(p, trait);
}

function atEndOfList(p: Parser): boolean {
  return [',', '>', '>>', ')', ']', ';'].includes(p.token.kind);
}

/** Anything but a whole list is left alone, so that a stray `as` keeps its usual error. */
export function withInlineEnv(p: Parser, ty: ast.Ty): ast.Ty {
  if (!p.atKeyword('as')) return ty;
  const start = p.snapshot();
  const lo = p.span;
  const env = quietly(() => {
    p.bump();
    const entries: ast.InlineImpl[] = [];
    while (!atEndOfList(p)) {
      entries.push(parseEntry(p));
      if (!p.skip('+')) break;
    }
    return entries;
  });
  if (!env) {
    p.restore(start);
    return ty;
  }
  p.gate(SCOPED_IMPLS, p.spanFrom(lo));
  ty.env = [...env, ...(ty.env ?? [])];
  return ty;
}

/** `<Type as Trait in source>` stands for `<(Type as Trait in source) as Trait>`. */
export function parseQualifiedEnv(p: Parser, ty: ast.Ty, trait: ast.Path): void {
  const hasWhere = () => p.atKeyword('where') && p.sess.sourceMap.textAfter(p.span).split('>', 1)[0].includes(' in ');
  if (hasWhere()) unsupported(p.span, 'a `where` list of implementations in a qualified path');
  if (!p.atKeyword('in')) return;
  const entry = parseSource(p, trait);
  p.gate(SCOPED_IMPLS, entry.span);
  ty.env = [entry, ...(ty.env ?? [])];
  if (p.atKeyword('where')) unsupported(p.span, 'a `where` list of implementations in a qualified path');
}
