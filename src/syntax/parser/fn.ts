// Functions and their parameters.

import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID } from '../ast.ts';
import { identPat, mkPat, mkTy } from '../build.ts';
import { isMutability } from '../token-class.ts';
import { parseOuterAttributes } from './attr.ts';
import { skipAttributeOnParamType } from './errors/attr.ts';
import { stopAtConflictMarker } from './errors/conflict-marker.ts';
import { expectSemi } from './errors/expected.ts';
import * as errors from './errors/fn.ts';
import { skipTrailingAngleBrackets } from './errors/generic-args.ts';
import { parseFnFrontMatter } from './front-matter.ts';
import { parseGenerics, parseWhereClause } from './generics.ts';
import type { ParamContext } from './grammar.ts';
import { attempt, diagOf, ParseError } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { parsePatBeforeTy } from './pat.ts';
import { parseDelimitedSeq } from './sequence.ts';
import { eatPinned, PARAM_TY, parseReturnTy, parseTy } from './ty.ts';
import { isBlockStart, parseMutability, takeLifetime } from './words.ts';

export interface FnMode {
  readonly context: ParamContext;
  /** Only errors differ: a `;` is accepted anyway, and refused by AST validation. */
  readonly requiresBody: boolean;
  readonly isForeign?: true;
}

export function parseFn(
  p: Parser,
  attrs: ast.Attribute[],
  vis: ast.Visibility,
  defaultness: ast.Defaultness | undefined,
  mode: FnMode,
  anyCase: boolean,
): ast.ItemKind {
  const lo = vis.kind === 'Inherited' ? (defaultness?.span ?? p.span) : vis.span;
  const keyword = p.span;
  const header = parseFnFrontMatter(p, vis, anyCase, mode.context);
  const ident = p.parseIdent();
  const generics = parseGenerics(p);
  if (p.atKeyword('for')) errors.fnForImpl(p, keyword);
  const inputs = parseFnParams(p, mode.context);
  const last = inputs.at(-1);
  const isUnnamed = last?.ty.kind === 'CVarArgs' && last.pat.kind === 'Missing' && !mode.isForeign;
  if (isUnnamed && (mode.context !== 'Trait' || p.sess.sourceMap.editionOf(last.span) >= 2018))
    errors.lintUnnamedVariadic(p, last.span);
  const decl = { inputs, output: parseReturnTy(p, true, 'Any') };
  const declEnd = p.prevSpan.shrinkToHi();
  generics.whereClause = parseWhereClause(p);
  const hasSemi = mode.requiresBody ? p.at(';') : p.check(';');
  const sig = { header, decl, span: lo.to(hasSemi ? p.span : p.prevSpan) };
  let body: ast.Block | undefined;
  if (hasSemi) expectSemi(p);
  else if (p.check('{') || isBlockStart(p.token)) body = p.grammar.blockWithAttrs(p, attrs);
  else body = errors.recoverFnBody(p, ident, mode.requiresBody, declEnd);
  return { kind: 'Fn', ident, defaultness, generics, sig, body };
}

export function parseFnParams(p: Parser, context: ParamContext): ast.Param[] {
  if (!p.at('(') && !p.atKeyword('for')) return errors.missingParams(p);
  let isFirst = true;
  const { items } = parseDelimitedSeq(p, '(', () => {
    stopAtConflictMarker(p);
    const start = p.snapshot();
    try {
      return parseParam(p, context, isFirst);
    } catch (thrown) {
      return errors.recoverParam(p, diagOf(thrown), start);
    } finally {
      isFirst = false;
    }
  });
  return items;
}

export function parseBoundParam(p: Parser): ast.Param {
  return parseParam(p, 'Bound', false);
}

function atNamedParam(p: Parser): boolean {
  if (p.token.metaVar === 'Pat') return p.treeLookAhead(1).kind === ':';
  const offset = p.at('&') || p.at('&&') || p.atKeyword('mut') ? 1 : 0;
  return p.lookAhead(offset).kind === 'Ident' && p.lookAhead(offset + 1).kind === ':';
}

function parseParam(p: Parser, context: ParamContext, isFirst: boolean): ast.Param {
  const lo = p.span;
  const attrs = parseOuterAttributes(p);
  const self = parseSelfParam(p, attrs);
  if (self) return isFirst ? self : errors.selfNotFirst(p, self);
  const requiresName =
    !p.at('...') &&
    context !== 'FnPtr' &&
    context !== 'Bound' &&
    (context !== 'Trait' || p.sess.sourceMap.editionOf(p.prevSpan.to(p.span)) >= 2018);
  if (requiresName || atNamedParam(p)) {
    const [pat, hasColon] = parsePatBeforeTy(p, 'parameter');
    if (!hasColon) return errors.recoverParamWithoutType(p, pat, requiresName, isFirst, context);
    skipAttributeOnParamType(p);
    const ty = parseTy(p, PARAM_TY);
    if (p.at('=') && p.mayRecover) errors.skipParamDefault(p);
    return { id: DUMMY_NODE_ID, span: p.spanFrom(lo), attrs, pat, ty };
  }
  const start = p.snapshot();
  skipAttributeOnParamType(p);
  const ty = attempt(() => {
    const parsed = parseTy(p, PARAM_TY);
    const segment = parsed.kind === 'Path' ? parsed.path.segments.at(-1) : undefined;
    if (segment) skipTrailingAngleBrackets(p, segment, [')']);
    return p.at(',') || p.at(')') ? parsed : p.unexpected();
  });
  if (ty instanceof ParseError && context === 'Bound') throw ty;
  if (ty instanceof ParseError) return errors.recoverPatternInBareParam(p, ty.diag, start);
  return { id: DUMMY_NODE_ID, span: p.spanFrom(lo), attrs, pat: mkPat(ty.span, { kind: 'Missing' }), ty };
}

function atSelf(p: Parser, distance: number): boolean {
  return p.atKeyword('self', distance) && p.lookAhead(distance + 1).kind !== '::';
}

function atSelfParam(p: Parser): boolean {
  let distance = p.at('&') || p.at('*') ? 1 : 0;
  if (p.at('&') && p.lookAhead(distance).kind === 'Lifetime') distance++;
  if (p.at('&') && p.atKeyword('pin', distance) && isMutability(p.lookAhead(distance + 1))) distance += 2;
  else if (p.atKeyword('mut', distance) || (p.at('*') && p.atKeyword('const', distance))) distance++;
  return atSelf(p, distance);
}

function parseSelfParam(p: Parser, attrs: ast.Attribute[]): ast.Param | undefined {
  if (!atSelfParam(p)) return undefined;
  const lo = p.span;
  if (p.at('*')) errors.skipPointerBeforeSelf(p);
  const isRef = p.skip('&');
  const lifetime = p.at('Lifetime') ? takeLifetime(p) : undefined;
  const pinned = eatPinned(p);
  const mutbl = pinned ?? (p.atKeyword('mut') ? parseMutability(p) : 'Not');
  const ident = p.takeIdent();
  const binding = p.spanFrom(lo);
  let ty = mkTy(ident.span, { kind: 'ImplicitSelf' });
  if (isRef) {
    ty = mkTy(binding, { kind: pinned ? 'PinnedRef' : 'Ref', lifetime, ty, mutbl });
    if (p.at(':') && p.mayRecover) errors.skipTypeOfBorrowedSelf(p, lo.until(ident.span));
  } else if (p.eat(':')) ty = parseTy(p);
  const pat = identPat(ident, { byRef: undefined, mutbl: isRef ? 'Not' : mutbl }, binding);
  return { id: DUMMY_NODE_ID, span: binding, attrs, pat, ty };
}
