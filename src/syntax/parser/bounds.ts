// Trait, lifetime and capture bounds.

import type { Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID, NO_MODIFIERS } from '../ast.ts';
import { pathFromIdent, traitBound } from '../build.ts';
import { canBeginType, isPathStart } from '../token-class.ts';
import * as errors from './errors/bounds.ts';
import type { Parser } from './parser.ts';
import { parsePath } from './path.ts';
import { parseSeqUntil } from './sequence.ts';
import { checkIdent, checkLifetime, checkPath, expectGt, expectLt, takeLifetime } from './words.ts';

export function checkBoundStart(p: Parser): boolean {
  return (
    checkPath(p) ||
    checkLifetime(p) ||
    p.check('!') ||
    p.check('~') ||
    p.check('?') ||
    p.checkKeyword('for') ||
    p.check('(') ||
    checkMaybeConst(p) ||
    p.checkKeyword('const') ||
    p.checkKeyword('async') ||
    p.checkKeyword('use')
  );
}

function checkMaybeConst(p: Parser): boolean {
  return p.check('[') && p.atKeyword('const', 1) && p.lookAhead(2).kind === ']';
}

export function parseBounds(p: Parser, allowPlus = true): ast.GenericBound[] {
  const bounds: ast.GenericBound[] = [];
  while (
    checkBoundStart(p) ||
    (p.mayRecover && (canBeginType(p.token) || (p.token.isReservedIdent && !p.atKeyword('where'))))
  ) {
    if (p.atKeyword('dyn') && (p.edition >= 2018 || p.lookAhead(1).isNonReservedIdent)) errors.skipDynInBounds(p);
    bounds.push(p.nested(parseBound, undefined));
    if (!allowPlus || !p.breakAndEat('+')) break;
  }
  return bounds;
}

/** A trait object without `dyn` that starts with `bounds`. */
export function parseRemainingBounds(
  p: Parser,
  bounds: ast.GenericBound[],
  hasPlus: boolean,
): Extract<ast.TyKind, { kind: 'TraitObject' }> {
  if (hasPlus) {
    p.breakAndEat('+');
    bounds.push(...parseBounds(p));
  }
  return { kind: 'TraitObject', bounds, syntax: 'None' };
}

function parseBound(p: Parser): ast.GenericBound {
  const leading = p.prevToken;
  const lo = p.span;
  const parens = p.eat('(');
  if (p.at('Lifetime')) return parseLifetimeBound(p, lo, parens);
  if (p.eatKeyword('use')) return parseUseBound(p, lo, parens);

  let binder = parseBinder(p);
  const modifiersLo = p.span;
  const modifiers = parseModifiers(p);
  const modifiersSpan = p.spanFrom(modifiersLo);
  errors.checkModifiersWithPolarity(p, modifiers, binder?.span);
  if (p.at('Lifetime')) {
    errors.modifiersOnLifetime(p, modifiers, binder?.span);
    return parseLifetimeBound(p, lo, parens);
  }
  const lateBinder = parseBinder(p);
  if (lateBinder) {
    errors.binderAfterModifiers(p, lateBinder.span, modifiersSpan);
    binder = { span: lateBinder.span, params: [...(binder?.params ?? []), ...lateBinder.params] };
  }
  const params = binder?.params ?? [];
  const path = isPathStart(p.token) || !p.mayRecover ? parsePath(p, 'Type') : errors.recoverTypeAsTrait(p);
  if (p.mayRecover && p.at('(')) errors.recoverGenericsBeforeFnArgs(p, lo, path, params);
  if (parens && (p.at('+') || p.at('+=')) && leading.isKeyword('dyn'))
    errors.recoverParenthesizedBounds(p, lo, leading);
  else if (parens) p.expect(')');
  return traitBound(path, p.spanFrom(lo), params, modifiers, parens);
}

function parseLifetimeBound(p: Parser, lo: Span, parens: boolean): ast.GenericBound {
  const lifetime = takeLifetime(p);
  if (parens) errors.recoverParenthesizedBound(p, lo, 'lifetime bounds');
  return { kind: 'Outlives', lifetime, span: lifetime.ident.span };
}

function parseCapturedArg(p: Parser): ast.PreciseCapturingArg {
  if (p.checkKeyword('Self')) return { kind: 'Arg', path: pathFromIdent(p.takeIdent()), id: DUMMY_NODE_ID };
  if (checkIdent(p)) return { kind: 'Arg', path: pathFromIdent(p.parseIdent()), id: DUMMY_NODE_ID };
  return checkLifetime(p) ? takeLifetime(p) : p.unexpected();
}

function parseUseBound(p: Parser, lo: Span, parens: boolean): ast.GenericBound {
  const keyword = p.prevSpan;
  expectLt(p);
  const args = parseSeqUntil(p, '>', parseCapturedArg, ['>=', '>>', '>>=']).items;
  expectGt(p);
  const span = p.spanFrom(keyword);
  if (parens) errors.recoverParenthesizedBound(p, lo, 'precise capturing lists');
  return { kind: 'Use', args, span };
}

function parseModifiers(p: Parser): ast.TraitBoundModifiers {
  const lo = p.span;
  if (p.token.isNonReservedIdent && p.token.text !== 'async') return NO_MODIFIERS;
  let constness: ast.TraitBoundModifiers['constness'];
  if (p.eat('~') || checkMaybeConst(p)) {
    const isBracketed = p.skip('[');
    p.expectKeyword('const');
    if (isBracketed) p.bump();
    constness = { kind: 'Maybe', span: p.spanFrom(lo) };
  } else if (p.eatKeyword('const')) constness = { kind: 'Always', span: lo };
  if (constness) p.gate('const_trait_impl', constness.span);

  const isAsync2015 =
    p.mayRecover && p.edition < 2018 && p.atKeyword('async') && ['Fn', 'FnMut', 'FnOnce'].includes(p.lookAhead(1).text);
  if (isAsync2015) errors.asyncBoundIn2015(p);
  const asyncness = (p.edition >= 2018 || isAsync2015) && p.eatKeyword('async') ? p.prevSpan : undefined;
  if (asyncness) p.gate('async_trait_bounds', asyncness);

  let polarity: ast.TraitBoundModifiers['polarity'];
  if (p.eat('?')) polarity = { kind: 'Maybe', span: p.prevSpan };
  else if (p.eat('!')) {
    p.gate('negative_bounds', p.prevSpan);
    polarity = { kind: 'Negative', span: p.prevSpan };
  }
  return constness || asyncness || polarity ? { constness, asyncness, polarity } : NO_MODIFIERS;
}

/** `for<'a>`. */
export function parseBinder(p: Parser): { params: ast.GenericParam[]; span: Span } | undefined {
  const lo = p.span;
  if (!p.eatKeyword('for')) return undefined;
  expectLt(p);
  const params = p.grammar.genericParams(p);
  expectGt(p);
  return { params, span: p.spanFrom(lo) };
}
