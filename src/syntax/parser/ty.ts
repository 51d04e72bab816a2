// Types.

import type { Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID } from '../ast.ts';
import { anonConst, mkTy, traitBound } from '../build.ts';
import type { Token } from '../token.ts';
import { canBeginType, isMutability, isQPathStart } from '../token-class.ts';
import { parseOuterAttributes } from './attr.ts';
import { checkBoundStart, parseBinder, parseBounds, parseRemainingBounds } from './bounds.ts';
import { recoverTyFragmentAsQPath, recoverUnbracketedQPath } from './errors/path.ts';
import * as errors from './errors/ty.ts';
import { checkFnFrontMatter, parseFnFrontMatter } from './front-matter.ts';
import { withInlineEnv } from './inline-env.ts';
import { diagOf, fail, quietly } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { parsePath, parseQPath } from './path.ts';
import { parseSeqToEnd } from './sequence.ts';
import {
  checkLifetime,
  checkPath,
  checkPlus,
  eatLt,
  expectGt,
  expectLt,
  parseDelimArgs,
  parseMutability,
  takeLifetime,
} from './words.ts';

export interface TyOptions {
  readonly allowPlus: boolean;
  readonly allowVariadic: boolean;
  /** Whether `[T]::name` is reported here; else the `::` belongs to what follows. */
  readonly recoverQPath: boolean;
  /** Whether `T?` is reported here; else the `?` belongs to what follows. */
  readonly recoverQuestion: boolean;
  /** Which wrong signs pass for the `->` of a function pointer. */
  readonly returnSign: ReturnSign;
  readonly implGenerics?: ast.Generics;
}

export type ReturnSign = 'Any' | 'FatArrow' | 'None';

export const ANY_TY: TyOptions = {
  allowPlus: true,
  allowVariadic: false,
  recoverQPath: true,
  recoverQuestion: true,
  returnSign: 'Any',
};
const NO_PLUS: TyOptions = { ...ANY_TY, allowPlus: false };
export const PARAM_TY: TyOptions = { ...ANY_TY, allowVariadic: true };
export const CAST_TY: TyOptions = { ...NO_PLUS, recoverQuestion: false };
export const FRAGMENT_TY: TyOptions = { ...ANY_TY, recoverQuestion: false };
export const WHERE_TY: TyOptions = { ...ANY_TY, returnSign: 'FatArrow' };

export function parseTy(p: Parser, options = ANY_TY): ast.Ty {
  return p.nested(parseTyWith, options);
}

export function parseTyNoPlus(p: Parser): ast.Ty {
  return parseTy(p, NO_PLUS);
}

export function parseReturnTy(p: Parser, allowPlus: boolean, returnSign: ReturnSign = 'None'): ast.FnRetTy {
  const isWrongSign = returnSign !== 'None' && (p.at('=>') || (returnSign === 'Any' && p.at(':')));
  if (!p.eat('->')) {
    if (!isWrongSign) return { kind: 'Default', span: p.prevSpan.shrinkToHi() };
    errors.recoverReturnSign(p);
  }
  return { kind: 'Ty', ty: parseTy(p, { ...ANY_TY, allowPlus, returnSign, recoverQPath: returnSign !== 'None' }) };
}

function parseTyWith(p: Parser, options: TyOptions): ast.Ty {
  const lo = p.span;
  if (p.token.metaVar === 'Ty') {
    const qpath = options.recoverQPath ? recoverTyFragmentAsQPath(p, 'Type') : undefined;
    if (qpath) return mkTy(qpath.path.span, { kind: 'Path', ...qpath });
    return p.eatMetaVar('Ty', () => parseTy(p, FRAGMENT_TY)) ?? p.unexpected();
  }
  if (p.at('#') && p.lookAhead(1).kind === '[') {
    const attrs = parseOuterAttributes(p);
    return errors.attributesOnType(
      p,
      attrs,
      quietly(() => parseTy(p, options)),
    );
  }
  const kind = parseTyKind(p, lo, options);
  let ty = mkTy(p.spanFrom(lo), kind);
  if (options.allowPlus) errors.rejectPlusAfterType(p, ty);
  else errors.reportAmbiguousPlus(p, ty);
  if (options.recoverQuestion && p.at('?')) ty = errors.recoverQuestionMark(p, ty);
  if (!options.recoverQPath || !p.mayRecover || !p.at('::')) return ty;
  const qpath = recoverUnbracketedQPath(p, ty.span, ty, 'Type');
  return mkTy(qpath.path.span, { kind: 'Path', ...qpath });
}

function isDynType(p: Parser): boolean {
  if (!p.checkKeyword('dyn')) return false;
  if (p.edition >= 2018) return true;
  const next = p.lookAhead(1);
  const canContinuePath = next.kind === '::' || isQPathStart(next);
  const startsBound =
    next.isNonReservedIdent || next.isPathSegmentKeyword || next.metaVar === 'Path' || next.isKeyword('for');
  return !canContinuePath && (startsBound || ['Lifetime', '?', '(', '*'].includes(next.kind));
}

function isPlus({ kind }: Token): boolean {
  return kind === '+' || kind === '+=';
}

function parseTyKind(p: Parser, lo: Span, options: TyOptions): ast.TyKind {
  // The common case comes first, so that it notes none of the other alternatives.
  const isPlainName = p.token.isNonReservedIdent && p.token.text !== 'dyn' && p.lookAhead(1).kind !== 'Ident';
  if (isPlainName) return parsePathStartTy(p, lo, options);
  if (p.check('(')) return parseTupleOrParens(p, lo, options);
  if (p.eat('!')) return { kind: 'Never' };
  if (p.eat('*')) return parsePointer(p);
  if (isMutability(p.token) && p.lookAhead(1).kind === '*') {
    const mutbl = errors.recoverMutabilityBeforeStar(p);
    return { kind: 'Ptr', mutbl, ty: parseTyNoPlus(p) };
  }
  if (p.eat('[')) return parseArrayOrSlice(p);
  if (p.check('&') || p.check('&&')) return parseReference(p);
  if (p.skipKeyword('typeof')) return errors.recoverTypeof(p, lo);
  if (p.eatKeyword('_')) return { kind: 'Infer' };
  if (checkFnFrontMatter(p, false, false)) return parseFnPtr(p, lo, [], undefined, options);
  if (p.checkKeyword('for')) return parseBinderStartTy(p, lo, options);
  if (p.checkKeyword('impl')) return parseImplTrait(p);
  if (isDynType(p)) {
    p.bump();
    return { kind: 'TraitObject', bounds: parseBounds(p), syntax: 'Dyn' };
  }
  if (eatLt(p)) return { kind: 'Path', ...parseQPath(p, 'Type') };
  if (checkPath(p)) return parsePathStartTy(p, lo, options);
  if (checkBoundStart(p)) return parseBareTraitObject(p, lo, options);
  if (p.eat('...')) return options.allowVariadic ? { kind: 'CVarArgs' } : errors.nestedVariadic(p, lo);
  if (p.checkKeyword('unsafe') && p.lookAhead(1).kind === '<') return parseUnsafeBinder(p, lo);
  fail(errors.expectedType(p));
}

function parseTupleOrParens(p: Parser, lo: Span, options: TyOptions): ast.TyKind {
  let endsWithPlus = false;
  p.bump();
  const { items, hasTrailingComma } = parseSeqToEnd(p, ')', () => {
    const ty = withInlineEnv(p, parseTy(p));
    endsWithPlus = p.prevToken.kind === '+';
    return ty;
  });
  if (items.length !== 1 || hasTrailingComma) return { kind: 'Tup', elems: items };
  const [ty] = items;
  if (ty.env) return ty;
  if (options.allowPlus && isPlus(p.token)) {
    if (ty.kind === 'Path' && !ty.qself) {
      return parseRemainingBounds(p, [traitBound(ty.path, p.spanFrom(lo), [], undefined, true)], true);
    }
    if (ty.kind === 'TraitObject' && ty.syntax === 'None' && ty.bounds.length === 1 && !endsWithPlus) {
      return parseRemainingBounds(p, ty.bounds, true);
    }
  }
  return { kind: 'Paren', ty };
}

function parsePointer(p: Parser): ast.TyKind {
  const mutbl = p.eatKeyword('mut') ? 'Mut' : 'Not';
  if (mutbl === 'Not' && !p.eatKeyword('const')) errors.pointerWithoutMutability(p);
  return { kind: 'Ptr', ty: parseTyNoPlus(p), mutbl };
}

function parseArrayOrSlice(p: Parser): ast.TyKind {
  let elem: ast.Ty;
  try {
    elem = withInlineEnv(p, parseTy(p));
  } catch (thrown) {
    const diag = diagOf(thrown);
    const next = p.lookAhead(1).kind;
    if (next !== ']' && next !== ';') throw thrown;
    p.bump();
    diag.emit();
    elem = mkTy(p.prevSpan, { kind: 'Err' });
  }
  if (p.eat(';')) {
    let len = p.grammar.expr(p);
    if (!p.skip(']')) len = errors.recoverArrayLength(p, len);
    return { kind: 'Array', elem, len: anonConst(len) };
  }
  return p.eat(']') ? { kind: 'Slice', elem } : errors.recoverArraySeparator(p, elem);
}

/** `pin const` or `pin mut`. */
export function eatPinned(p: Parser): ast.Mutability | undefined {
  if (!p.atKeyword('pin') || !(p.atKeyword('const', 1) || p.atKeyword('mut', 1))) return undefined;
  p.gate('pin_ergonomics', p.span);
  p.bump();
  return p.takeIdent().name === 'mut' ? 'Mut' : 'Not';
}

function parseReference(p: Parser): ast.TyKind {
  p.breakAndEat('&');
  const and = p.prevSpan;
  let lifetime = checkLifetime(p) ? takeLifetime(p) : undefined;
  const pinned = eatPinned(p);
  let mutbl = pinned ?? parseMutability(p);
  if (p.at('Lifetime') && mutbl === 'Mut' && !lifetime && !isPlus(p.lookAhead(1))) {
    errors.lifetimeAfterMut(p, and);
    lifetime = takeLifetime(p);
  } else if (p.atKeyword('dyn') && mutbl === 'Not' && p.atKeyword('mut', 1)) {
    errors.recoverMutAfterDyn(p, and);
    mutbl = 'Mut';
  }
  return { kind: pinned ? 'PinnedRef' : 'Ref', lifetime, ty: parseTyNoPlus(p), mutbl };
}

/** `binderEnd` is where a parameter could be added to the `for<..>` before it. */
function parseFnPtr(
  p: Parser,
  lo: Span,
  genericParams: ast.GenericParam[],
  binderEnd: Span | undefined,
  options: TyOptions,
): ast.TyKind {
  const declLo = p.span;
  const header = parseFnFrontMatter(p, { kind: 'Inherited', span: declLo.shrinkToLo() }, false, 'FnPtr');
  errors.rejectFnPtrQualifiers(p, header);
  if (p.mayRecover && p.at('<')) errors.recoverFnPtrGenerics(p, lo, genericParams, binderEnd);
  const decl = { inputs: p.grammar.fnParams(p, 'FnPtr'), output: parseReturnTy(p, false, options.returnSign) };
  return { kind: 'FnPtr', safety: header.safety, ext: header.ext, genericParams, decl, declSpan: p.spanFrom(declLo) };
}

function parseBinderStartTy(p: Parser, lo: Span, options: TyOptions): ast.TyKind {
  const { params, span } = parseBinder(p) ?? p.unexpected();
  if (checkFnFrontMatter(p, false, false)) return parseFnPtr(p, lo, params, p.prevSpan.shrinkToLo(), options);
  const keyword = p.mayRecover && (p.atKeyword('impl') || p.atKeyword('dyn')) ? p.token : undefined;
  if (keyword) p.bump();
  const path = parsePath(p, 'Type');
  const object = parseRemainingBounds(p, [traitBound(path, p.spanFrom(lo), params)], options.allowPlus && checkPlus(p));
  if (!keyword) return object;
  errors.binderBeforeKeyword(p, span, keyword, path);
  return keyword.text === 'dyn'
    ? { ...object, syntax: 'Dyn' }
    : { kind: 'ImplTrait', opaqueId: DUMMY_NODE_ID, bounds: object.bounds };
}

function parseImplTrait(p: Parser): ast.TyKind {
  p.bump();
  errors.checkPlusAfterLifetime(p);
  return { kind: 'ImplTrait', opaqueId: DUMMY_NODE_ID, bounds: parseBounds(p) };
}

function parsePathStartTy(p: Parser, lo: Span, options: TyOptions): ast.TyKind {
  const path = parsePath(p, 'Type', options.implGenerics);
  if (p.eat('!')) return { kind: 'MacCall', mac: { path, args: parseDelimArgs(p) } };
  if (options.allowPlus && checkPlus(p)) return parseRemainingBounds(p, [traitBound(path, p.spanFrom(lo))], true);
  return { kind: 'Path', qself: undefined, path };
}

function parseBareTraitObject(p: Parser, lo: Span, options: TyOptions): ast.TyKind {
  if (p.at('Lifetime') && !isPlus(p.lookAhead(1))) {
    const next = p.lookAhead(1);
    if (p.edition >= 2021 && p.mayRecover && (next.isKeyword('mut') || canBeginType(next))) {
      const reference = errors.recoverReferenceWithoutAmpersand(p, takeLifetime);
      if (reference) return reference;
    }
    errors.lifetimeWithoutPlus(p, lo);
    if (p.edition >= 2021) {
      takeLifetime(p);
      return { kind: 'Err' };
    }
  }
  return { kind: 'TraitObject', bounds: parseBounds(p, options.allowPlus), syntax: 'None' };
}

function parseUnsafeBinder(p: Parser, lo: Span): ast.TyKind {
  p.bump();
  expectLt(p);
  const genericParams = p.grammar.genericParams(p);
  expectGt(p);
  const ty = parseTy(p);
  p.gate('unsafe_binders', p.spanFrom(lo));
  return { kind: 'UnsafeBinder', genericParams, ty };
}
