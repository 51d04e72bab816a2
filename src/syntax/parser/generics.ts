// Generic parameters and where clauses.

import type { Ident, Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID } from '../ast.ts';
import { emptyGenerics, emptyWhereClause } from '../build.ts';
import { canBeginType } from '../token-class.ts';
import { parseOuterAttributes } from './attr.ts';
import { parseBinder, parseBounds } from './bounds.ts';
import * as errors from './errors/bounds.ts';
import { withInlineEnv } from './inline-env.ts';
import { attempt, ParseError } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { parseConstArg } from './path.ts';
import { parseTy, WHERE_TY } from './ty.ts';
import { checkIdent, checkLifetime, eatLt, expectGt, takeLifetime } from './words.ts';

function mkParam(
  span: Span,
  ident: Ident,
  attrs: ast.Attribute[],
  colonSpan: Span | undefined,
  bounds: ast.GenericBound[],
  kind: ast.GenericParamKind,
): ast.GenericParam {
  return { id: DUMMY_NODE_ID, span, ident, attrs, colonSpan, bounds, ...kind };
}

function parseLifetimeBounds(p: Parser): ast.GenericBound[] {
  const bounds: ast.GenericBound[] = [];
  while (checkLifetime(p)) {
    const lifetime = takeLifetime(p);
    bounds.push({ kind: 'Outlives', lifetime, span: lifetime.ident.span });
    if (!p.breakAndEat('+')) break;
  }
  return bounds;
}

function parseLifetimeParam(p: Parser, attrs: ast.Attribute[]): ast.GenericParam {
  const { ident } = takeLifetime(p);
  const colonSpan = p.eat(':') ? p.prevSpan : undefined;
  const bounds = colonSpan ? parseLifetimeBounds(p) : [];
  if (p.at('=') && p.lookAhead(1).kind === 'Lifetime') {
    const lo = p.span;
    p.bump();
    p.bump();
    errors.defaultOnLifetime(p, p.spanFrom(lo));
  }
  return mkParam(ident.span, ident, attrs, colonSpan, bounds, { kind: 'Lifetime' });
}

/** After the `const`. */
function parseConstParam(p: Parser, attrs: ast.Attribute[]): ast.GenericParam {
  const lo = p.prevSpan;
  const ident = p.parseIdent();
  const colon = attempt(() => p.expect(':'));
  const ty = colon instanceof ParseError ? errors.constParamWithoutType(p, colon.diag, ident.span) : parseTy(p);
  const value = p.eat('=') ? parseConstArg(p) : undefined;
  return mkParam(p.spanFrom(lo), ident, attrs, undefined, [], { kind: 'Const', ty, default: value });
}

function parseTypeParam(p: Parser, attrs: ast.Attribute[]): ast.GenericParam {
  const ident = p.parseIdent();
  if (p.mayRecover && ident.name.toLowerCase() === 'const' && checkIdent(p)) {
    errors.misspelledConst(p, ident.span);
    return parseConstParam(p, attrs);
  }
  const colonSpan = p.eat(':') ? p.prevSpan : undefined;
  if (colonSpan && p.atKeyword('impl')) errors.rejectImplTraitAsBound(p);
  const bounds = colonSpan ? parseBounds(p) : [];
  const ty = p.eat('=') ? withInlineEnv(p, parseTy(p)) : undefined;
  return mkParam(ty ? ident.span.to(ty.span) : ident.span, ident, attrs, colonSpan, bounds, {
    kind: 'Type',
    default: ty,
  });
}

export function parseGenericParams(p: Parser): ast.GenericParam[] {
  const params: ast.GenericParam[] = [];
  do {
    const attrs = parseOuterAttributes(p);
    if (p.skipKeyword('Self')) {
      errors.selfAsParam(p);
      p.eat(',');
    }
    if (checkLifetime(p)) params.push(parseLifetimeParam(p, attrs));
    else if (p.eatKeyword('const')) params.push(parseConstParam(p, attrs));
    else if (checkIdent(p)) params.push(parseTypeParam(p, attrs));
    else if (canBeginType(p.token)) {
      const lo = p.span;
      if (!p.speculate(() => parseTypePredicate(p))) break;
      errors.whereBoundAsParam(p, p.spanFrom(lo));
    } else {
      if (attrs.length > 0) errors.danglingParamAttribute(p, attrs[0], params.length === 0);
      break;
    }
  } while (p.eat(','));
  return params;
}

/** `<...>`, if it is there. The where clause is left empty. */
export function parseGenerics(p: Parser): ast.Generics {
  if (p.at('::') && p.mayRecover) errors.skipPathSepBeforeGenerics(p);
  const lo = p.span;
  if (!eatLt(p)) return emptyGenerics(p.prevSpan.shrinkToHi());
  const params = parseGenericParams(p);
  errors.explainUnclosedParams(p, params, () => expectGt(p));
  return { params, whereClause: emptyWhereClause(p.prevSpan.shrinkToHi()), span: p.spanFrom(lo) };
}

/** Whether the `<` that is `distance` ahead starts parameters, as against a qualified path. */
export function startsGenerics(p: Parser, distance: number): boolean {
  if (p.lookAhead(distance).kind !== '<') return false;
  const first = p.lookAhead(distance + 1);
  if (first.kind === '#' || first.kind === '>' || first.isKeyword('const')) return true;
  const isName = first.kind === 'Lifetime' || first.kind === 'Ident';
  return isName && ['>', ',', ':', '=', '?'].includes(p.lookAhead(distance + 2).kind);
}

function parseTypePredicate(p: Parser): ast.WherePredicateKind {
  const boundGenericParams = parseBinder(p)?.params ?? [];
  const ty = parseTy(p, WHERE_TY);
  if (p.eat(':')) return { kind: 'BoundPredicate', boundGenericParams, boundedTy: ty, bounds: parseBounds(p) };
  if (p.eat('=') || p.eat('==')) return { kind: 'EqPredicate', lhsTy: ty, rhsTy: parseTy(p) };
  errors.rejectPathSepAsColon(p, ty);
  return p.unexpected();
}

function parsePredicate(p: Parser): ast.WherePredicateKind | undefined {
  if (checkLifetime(p) && p.lookAhead(1).kind !== '+') {
    const lifetime = takeLifetime(p);
    p.expect(':');
    return { kind: 'RegionPredicate', lifetime, bounds: parseLifetimeBounds(p) };
  }
  return p.checkClass('Type', canBeginType(p.token)) ? parseTypePredicate(p) : undefined;
}

/** `recoverBody` may take a tuple struct's fields from the place of a predicate, and says whether it did. */
export function parseWhereClause(p: Parser, recoverBody?: (keyword: Span) => boolean): ast.WhereClause {
  if (!p.eatKeyword('where')) return emptyWhereClause(p.prevSpan.shrinkToHi());
  const lo = p.prevSpan;
  const predicates: ast.WherePredicate[] = [];
  if (p.at(':') && p.mayRecover) errors.skipColonAfterWhere(p);
  if (startsGenerics(p, 0)) errors.genericsOnWhereClause(p, parseGenerics(p).span);
  for (;;) {
    const attrs = parseOuterAttributes(p);
    for (const attr of attrs) p.gate('where_clause_attrs', attr.span);
    const predicateLo = p.span;
    if (p.at('(') && recoverBody?.(lo)) break;
    const kind = parsePredicate(p);
    if (kind) predicates.push({ id: DUMMY_NODE_ID, span: p.spanFrom(predicateLo), attrs, ...kind });

    const end = p.prevSpan;
    const hasComma = kind !== undefined && p.eat(',');
    if (kind && p.skipKeyword('where')) errors.secondWhereClause(p, predicateLo, end.shrinkToHi().to(p.prevSpan));
    else if (!hasComma) break;
  }
  return { hasWhereToken: true, predicates, span: p.spanFrom(lo) };
}
