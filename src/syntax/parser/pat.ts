// Patterns.

import type { Span } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { BY_VALUE, DUMMY_NODE_ID } from '../ast.ts';
import { identPat, mkExpr, mkPat } from '../build.ts';
import { couldBeNever } from '../describe.ts';
import type { TokenKind } from '../token.ts';
import { canBeginLiteralMaybeMinus, isMetaVarExpr, isPathStart, isRangeSeparator } from '../token-class.ts';
import { parseOuterAttributes } from './attr.ts';
import { expectedIdent, numberLedName } from './errors/ident.ts';
import * as errors from './errors/pat.ts';
import { macroWithQualifiedPath, recoverTyFragmentAsQPath, recoverUnbracketedQPath } from './errors/path.ts';
import { couldBeUnclosedChar } from './errors/words.ts';
import type { QualifiedPath } from './grammar.ts';
import { parseLitMaybeMinus } from './literal.ts';
import { diagOf, fail, quietly } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { parseMaybeQualifiedPath } from './path.ts';
import { parseDelimitedSeq } from './sequence.ts';
import { eatPinned } from './ty.ts';
import { checkIdent, checkPath, parseDelimArgs, parseFieldName, parseMutability } from './words.ts';

export interface PatOptions {
  /** What errors call the pattern. */
  readonly expected?: string;
  /** Where `a, b` cannot be right: what it was probably meant as. */
  readonly recoverComma?: 'Tuple' | 'TupleOrAlternatives';
  readonly recoverColon?: boolean;
}

/** A pattern with alternatives. */
export function parsePat(p: Parser, options: PatOptions = {}): ast.Pat {
  const lo = p.span;
  const hasLeadingVert = eatOr(p, undefined);
  let first: ast.Pat;
  try {
    first = parsePatNoAlt(p, options.expected);
  } catch (thrown) {
    first = errors.recoverKeywordAsPattern(p, diagOf(thrown));
  }
  if (options.recoverComma && p.at(',') && !couldBeNever(first))
    errors.rejectUnparenthesizedComma(p, first.span, options.recoverComma);
  if (!p.check('|') && !p.at('||')) {
    if (options.recoverColon && p.at(':')) first = errors.recoverColonInPattern(p, first, options.expected);
    return hasLeadingVert ? mkPat(p.spanFrom(lo), { kind: 'Or', alternatives: [first] }) : first;
  }
  const start = hasLeadingVert ? lo : first.span;
  const alternatives = [first];
  let last = first;
  while (eatOr(p, start)) {
    try {
      last = parsePatNoAlt(p, options.expected);
    } catch (thrown) {
      fail(errors.labelOrPattern(diagOf(thrown), start));
    }
    if (options.recoverComma && p.at(',')) errors.rejectUnparenthesizedComma(p, last.span, options.recoverComma);
    alternatives.push(last);
  }
  return alternatives.length === 1 && !hasLeadingVert
    ? first
    : mkPat(start.to(last.span), { kind: 'Or', alternatives });
}

/** `start` is that of the alternatives so far. */
function eatOr(p: Parser, start: Span | undefined): boolean {
  if ((p.at('|') || p.at('||')) && errors.skipTrailingVert(p, start)) return false;
  if (!p.at('||')) return p.eat('|');
  errors.doubleVert(p, start);
  p.bump();
  return true;
}

/** A pattern inside delimiters or after `for`, where it may have a guard. */
export function parseGuardedPat(p: Parser, options?: PatOptions): ast.Pat {
  const pat = parsePat(p, options);
  if (!p.eatKeyword('if')) return pat;
  const cond = p.grammar.expr(p);
  p.gate('guard_patterns', cond.span);
  return mkPat(pat.span.to(cond.span), { kind: 'Guard', pat, cond });
}

/** The pattern of a `let` or a parameter, and whether a `:` followed. */
export function parsePatBeforeTy(p: Parser, place: 'let' | 'parameter'): [ast.Pat, boolean] {
  if (place === 'parameter' && p.at('||')) errors.skipDoubleVertBeforeParam(p);
  const pat = parsePat(p, place === 'let' ? { recoverComma: 'Tuple' } : { expected: 'parameter name' });
  const hasColon = p.eat(':');
  if (pat.kind === 'Or') errors.topLevelOrPattern(p, pat, place);
  return [pat, hasColon];
}

export function parsePatNoAlt(p: Parser, expected?: string): ast.Pat {
  return p.nested(parseSinglePat, expected);
}

function parseSinglePat(p: Parser, expected: string | undefined, allowRange = true): ast.Pat {
  const fragment = p.eatMetaVar('Pat', parsePat);
  if (fragment) return fragment;
  if (p.atKeyword('let')) errors.skipLetInPattern(p);
  const lo = p.span;
  const kind = parsePatKind(p, lo, expected);
  let pat = mkPat(p.spanFrom(lo), kind);
  if (p.at('::') && p.mayRecover) {
    const ty = errors.patAsType(pat);
    const qpath = ty && recoverUnbracketedQPath(p, pat.span, ty, 'Pat');
    if (qpath) pat = mkPat(qpath.path.span, { kind: 'Path', ...qpath });
  }
  if (p.at('@')) pat = errors.recoverIntersection(p, pat);
  if (!allowRange && pat.kind === 'Range' && pat.limits !== '...') errors.ambiguousRange(p, pat.span);
  return pat;
}

const NOT_AFTER_BINDING: readonly TokenKind[] = ['(', '{', '..', '...', '..=', '::', '!'];

function atBinding(p: Parser): boolean {
  const { token } = p;
  if (!checkIdent(p) || token.isPathSegmentKeyword || token.isBoolLit || token.isKeyword('in')) return false;
  return !NOT_AFTER_BINDING.includes(p.lookAhead(1).kind);
}

function parsePatKind(p: Parser, lo: Span, expected: string | undefined): ast.PatKind {
  const qpath = recoverTyFragmentAsQPath(p, 'Pat');
  if (qpath) return { kind: 'Path', ...qpath };
  if (p.check('&') || p.at('&&')) return parseRefPat(p, expected);
  if (p.check('(')) return parseTupleOrParens(p);
  if (p.check('[')) {
    return { kind: 'Slice', elems: parseDelimitedSeq(p, '[', parseGuardedPat).items };
  }
  if (p.check('..') && !atRangeEnd(p, 1)) {
    p.bump();
    return { kind: 'Rest' };
  }
  if (p.check('...') && !atRangeEnd(p, 1)) return errors.recoverDotDotDotRest(p);
  if (checkRangeLimits(p)) return parseRange(p, undefined);
  if (p.eat('!')) {
    p.gate('never_patterns', lo);
    return { kind: 'Never' };
  }
  if (p.eatKeyword('_')) return { kind: 'Wild' };
  if (p.eatKeyword('mut')) return parseMutPat(p);
  if (p.eatKeyword('ref')) {
    if (p.checkKeyword('box')) errors.skipBoxAfterRef(p);
    return parseBinding(p, { byRef: eatPinned(p) ?? parseMutability(p), mutbl: 'Not' });
  }
  if (p.eatKeyword('box')) return parseBoxPat(p);
  if (atConstBlock(p, 0)) return afterRecovered(p, errors.recoverConstBlock(p));
  if (p.atKeyword('builtin') && p.lookAhead(1).kind === '#') return parseBuiltinPat(p);
  if (atBinding(p)) return parseBinding(p, BY_VALUE, expected);
  if (checkPath(p) || (p.at('Ident') && !p.token.isBoolLit && !p.atKeyword('in'))) return parsePathStartPat(p, lo);
  if (couldBeUnclosedChar(p.token) && p.lookAhead(1).kind !== ':') {
    const expr = errors.recoverUnclosedChar(p, expected);
    return isRangeSeparator(p.token) ? parseRange(p, expr) : { kind: 'Expr', expr };
  }
  if (p.mayRecover && numberLedName(p.token) !== undefined) fail(expectedIdent(p));
  let literal: ast.Expr;
  try {
    literal = parseLitMaybeMinus(p);
  } catch (thrown) {
    diagOf(thrown);
    fail(errors.expectedPattern(p, expected));
  }
  const expr = errors.recoverExpression(p, literal.span, false) ?? literal;
  return checkRangeLimits(p) ? parseRange(p, expr) : { kind: 'Expr', expr };
}

/** An expression that was reported as no pattern may still start a range. */
function afterRecovered(p: Parser, expr: ast.Expr): ast.PatKind {
  return isRangeSeparator(p.token) ? parseRange(p, expr) : { kind: 'Err' };
}

function parseBuiltinPat(p: Parser): ast.PatKind {
  const lo = p.span;
  p.bump();
  p.bump();
  p.expectKeyword('deref');
  p.gate('builtin_syntax', p.spanFrom(lo));
  p.expect('(');
  const pat = parseGuardedPat(p);
  p.expect(')');
  return { kind: 'Deref', pat };
}

function parsePathStartPat(p: Parser, lo: Span): ast.PatKind {
  const qpath = parseMaybeQualifiedPath(p, 'Pat');
  const { qself, path } = qpath;
  const span = p.spanFrom(lo);
  if (!qself && p.eat('!')) {
    macroWithQualifiedPath(p, qpath);
    return { kind: 'MacCall', mac: { path, args: parseDelimArgs(p) } };
  }
  if (checkRangeLimits(p)) return parseRange(p, mkExpr(span, { kind: 'Path', qself, path }));
  const isStruct = p.check('{');
  if (isStruct || p.check('(')) {
    if (qself) p.gate('more_qualified_paths', path.span);
    if (isStruct) return parseStructPat(p, qpath);
    return { kind: 'TupleStruct', qself, path, elems: parseDelimitedSeq(p, '(', parseGuardedPat).items };
  }
  const expr = errors.recoverExpression(p, span, false);
  if (!expr) return { kind: 'Path', qself, path };
  return afterRecovered(p, expr);
}

function parseRefPat(p: Parser, expected: string | undefined): ast.PatKind {
  p.breakAndEat('&');
  if (p.at('Lifetime')) errors.skipLifetimeInPattern(p);
  const mutbl = eatPinned(p) ?? parseMutability(p);
  return { kind: 'Ref', pat: p.nested(() => parseSinglePat(p, expected, false), undefined), mutbl };
}

function parseBoxPat(p: Parser): ast.PatKind {
  const keyword = p.prevSpan;
  if (['=', ':', ',', ';', '@', '}', ')', ']'].includes(p.token.kind)) return errors.recoverBoxAsName(p);
  const pat = p.nested(() => parseSinglePat(p, undefined, false), undefined);
  p.gate('box_patterns', p.spanFrom(keyword));
  return { kind: 'Box', pat };
}

function parseTupleOrParens(p: Parser): ast.PatKind {
  const open = p.span;
  const { items, hasTrailingComma } = parseDelimitedSeq(p, '(', parseGuardedPat);
  if (items.length !== 1 || hasTrailingComma || items[0].kind === 'Rest') {
    return errors.recoverExpression(p, p.spanFrom(open), false) ? { kind: 'Err' } : { kind: 'Tuple', elems: items };
  }
  const [pat] = items;
  if ((pat.kind === 'Expr' || pat.kind === 'Err') && p.mayRecover && isRangeSeparator(p.token)) {
    const start = pat.kind === 'Expr' ? pat.expr : mkExpr(pat.span, { kind: 'Err' });
    errors.parenthesizedRangeBound(p, start.span, open, p.prevSpan);
    return parseRange(p, start);
  }
  const expr = errors.recoverExpression(p, p.spanFrom(open), false);
  if (!expr) return { kind: 'Paren', pat };
  return afterRecovered(p, expr);
}

/** After `mut`. */
function parseMutPat(p: Parser): ast.PatKind {
  const keyword = p.prevSpan;
  errors.skipRepeatedMut(p);
  if (p.token.metaVar === 'Pat') errors.patFragmentAfterMut(p);
  const pat = parsePatNoAlt(p, 'identifier');

  if (pat.kind !== 'Ident' || pat.mode.mutbl !== 'Not') errors.mutOnWholePattern(p, keyword, pat);
  else {
    pat.mode = { byRef: pat.mode.byRef, mutbl: 'Mut' };
    if (pat.mode.byRef) p.gate('mut_ref', pat.ident.span);
  }
  return pat;
}

function parseBinding(p: Parser, mode: ast.BindingMode, expected?: string): ast.PatKind {
  const ident = p.parseIdent(false);
  if (p.at('<') && p.mayRecover && expected !== 'parameter name') errors.rejectGenericArgsInPattern(p);
  const sub = p.eat('@') ? parsePatNoAlt(p, 'binding pattern') : undefined;
  if (p.at('(')) errors.enumPatternAsBinding(p);
  const expr = sub ? undefined : errors.recoverExpression(p, ident.span, false);
  if (!expr) return { kind: 'Ident', mode, ident, sub };
  return afterRecovered(p, expr);
}

function checkRangeLimits(p: Parser): boolean {
  return p.check('...') || p.check('..=') || p.check('..');
}

const atConstBlock = (p: Parser, distance: number): boolean =>
  p.lookAhead(distance).isKeyword('const') && p.lookAhead(distance + 1).kind === '{';

function atRangeEnd(p: Parser, distance: number): boolean {
  const token = p.lookAhead(distance);
  if (isPathStart(token) || canBeginLiteralMaybeMinus(token) || isMetaVarExpr(token) || token.kind === '.') return true;
  if (token.kind === 'Lifetime' || atConstBlock(p, distance)) return true;
  return p.mayRecover && token.kind === '(' && p.lookAhead(distance + 1).kind !== '(' && atRangeEnd(p, distance + 1);
}

/** The current token is the `..`, `..=` or `...`. */
function parseRange(p: Parser, start: ast.Expr | undefined): ast.PatKind {
  const limitsSpan = p.span;
  let limits = p.token.kind as ast.RangeEnd;
  p.bump();
  const end = !start || atRangeEnd(p, 0) ? parseRangeEnd(p) : undefined;
  if (!end && limits !== '..') recoverMissingRangeEnd(p, limitsSpan);
  if (!start && limits === '...') {
    errors.rangeToWithDots(p, limitsSpan);
    limits = '..=';
  }
  return { kind: 'Range', start, end, limits, limitsSpan };
}

function parseRangeEnd(p: Parser): ast.Expr {
  const open = p.mayRecover && p.skip('(') ? p.prevSpan : undefined;
  const lo = p.span;
  let bound: ast.Expr;
  if (atConstBlock(p, 0)) bound = errors.recoverConstBlock(p);
  else if (checkPath(p)) {
    const qpath = parseMaybeQualifiedPath(p, 'Pat');
    bound = mkExpr(p.spanFrom(lo), { kind: 'Path', ...qpath });
  } else bound = parseLitMaybeMinus(p);
  const recovered = errors.recoverExpression(p, bound.span, true);
  if (open) {
    p.expect(')');
    errors.parenthesizedRangeBound(p, (recovered ?? bound).span, open, p.prevSpan);
  }
  return recovered ?? bound;
}

function parseStructPat(p: Parser, { qself, path }: QualifiedPath): ast.PatKind {
  p.bump();
  let content: Pick<ast.PatOf<'Struct'>, 'fields' | 'rest'>;
  try {
    content = parsePatFields(p);
  } catch (thrown) {
    errors.recoverStructFields(p, diagOf(thrown), path);
    content = { fields: [], rest: { kind: 'Recovered' } };
  }
  p.bump();
  return { kind: 'Struct', qself, path, ...content };
}

function parsePatFields(p: Parser): Pick<ast.PatOf<'Struct'>, 'fields' | 'rest'> {
  const fields: ast.PatField[] = [];
  const misplaced = new errors.MisplacedRest(p);
  let rest: ast.PatOf<'Struct'>['rest'];
  try {
    for (let hasComma = true; !p.at('}'); ) {
      const attrs = parseOuterAttributes(p);
      if (!hasComma) errors.missingCommaAfterField(p, fields.at(-1));
      if (attrs.length === 0 && (p.check('..') || p.at('...') || p.checkKeyword('_'))) {
        rest = { kind: 'Rest', span: p.span };
        if (!p.at('..')) errors.wrongRestInStruct(p);
        p.bump();
        if (p.at('}') || !misplaced.recover(rest.span)) break;
      }
      fields.push(parsePatField(p, attrs));
      hasComma = p.eat(',');
    }
  } catch (thrown) {
    misplaced.emit(false);
    throw thrown;
  }
  misplaced.emit(true);
  return { fields, rest };
}

function parsePatField(p: Parser, attrs: ast.Attribute[]): ast.PatField {
  const lo = p.span;
  if (p.lookAhead(1).kind === ':') {
    const ident = parseFieldName(p);
    p.bump();
    const pat = parseGuardedPat(p);
    return { id: DUMMY_NODE_ID, span: lo.to(pat.span), attrs, ident, pat, isShorthand: false };
  }
  const isBox = p.eatKeyword('box');
  if (isBox) p.gate('box_patterns', lo);
  const bindingLo = p.span;
  const mutbl = parseMutability(p);
  const byRef = p.eatKeyword('ref') ? (eatPinned(p) ?? parseMutability(p)) : undefined;
  const ident = p.at('Ident') ? p.parseIdent() : parseFieldName(p);
  const span = p.spanFrom(lo);
  if (mutbl === 'Mut' && byRef) p.gate('mut_ref', p.spanFrom(bindingLo));
  const binding = identPat(ident, { byRef, mutbl }, p.spanFrom(bindingLo));
  const pat = isBox ? mkPat(span, { kind: 'Box', pat: binding }) : binding;
  return { id: DUMMY_NODE_ID, span, attrs, ident, pat, isShorthand: true };
}

/** After a `..=` that has no end. */
export function recoverMissingRangeEnd(p: Parser, limits: Span): void {
  const hadSecondEquals = errors.inclusiveRangeWithoutEnd(p, limits);
  if (hadSecondEquals && atRangeEnd(p, 0)) quietly(() => parseRangeEnd(p));
}
