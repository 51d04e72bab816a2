// Scoped impls and their imports. Each is an empty list in a use tree that carries an impl.

import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID } from '../ast.ts';
import { emptyGenerics, mkItem } from '../build.ts';
import { parseGenerics, parseWhereClause, startsGenerics } from './generics.ts';
import { SCOPED_IMPLS } from './inline-env.ts';
import { fail } from './parse-error.ts';
import type { Parser } from './parser.ts';

/** A lone `impl` is a keyword that was used as a name. */
function atImplHeader(p: Parser, distance: number): boolean {
  const next = p.lookAhead(distance + 1);
  return p.atKeyword('impl', distance) && ![';', ',', '}', '::'].includes(next.kind) && !next.isKeyword('as');
}

function carrying(p: Parser, item: ast.Item | undefined): ast.UseTree {
  if (item?.kind !== 'Impl' || !item.ofTrait) {
    return fail(p.sess.dcx.error(item?.span ?? p.span, 'a scoped implementation must implement a trait'));
  }
  const { span } = item;
  p.gate(SCOPED_IMPLS, span.withHi(item.selfTy.span.hi));
  return {
    kind: 'Nested',
    prefix: { span: span.shrinkToLo(), segments: [] },
    items: [],
    bracesSpan: span,
    span,
    impl: item,
  };
}

/** After `use`: `unsafe? impl Trait for Type { .. }`. */
export function parseScopedImpl(p: Parser): ast.UseTree | undefined {
  return atImplHeader(p, p.atKeyword('unsafe') ? 1 : 0) ? carrying(p, p.grammar.item(p)) : undefined;
}

/** In a list: `impl Trait for Type where ..`. */
export function parseImplImport(p: Parser): ast.UseTree | undefined {
  if (!atImplHeader(p, 0)) return undefined;
  const lo = p.span;
  p.bump();
  const generics = startsGenerics(p, 0) ? parseGenerics(p) : emptyGenerics(p.prevSpan.shrinkToHi());
  const negative = p.skip('!') ? p.prevSpan : undefined;
  const traitRef = { path: p.grammar.path(p, 'Type'), refId: DUMMY_NODE_ID };
  p.expectKeyword('for');
  const selfTy = p.grammar.ty(p);
  generics.whereClause = parseWhereClause(p);
  const ofTrait = { defaultness: undefined, safety: undefined, negative, traitRef };
  const kind: ast.ItemKind = { kind: 'Impl', generics, constness: undefined, ofTrait, selfTy, items: [] };
  return carrying(p, mkItem(p.spanFrom(lo), kind, { kind: 'Inherited', span: lo.shrinkToLo() }, []));
}
