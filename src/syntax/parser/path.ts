// Paths and their generic arguments.

import type { Ident } from '../../span/span.ts';
import type * as ast from '../ast.ts';
import { DUMMY_NODE_ID } from '../ast.ts';
import { anonConst, pathSegment } from '../build.ts';
import { PATH_ROOT } from '../keywords.ts';
import type { Token } from '../token.ts';
import { canBeginConstArg, canBeginExpr, canBeginType } from '../token-class.ts';
import { parseOuterAttributes } from './attr.ts';
import * as argErrors from './errors/generic-args.ts';
import * as errors from './errors/path.ts';
import type { PathStyle, QualifiedPath } from './grammar.ts';
import { parseQualifiedEnv, withInlineEnv } from './inline-env.ts';
import { attempt, explaining, fail, ParseError } from './parse-error.ts';
import type { Parser } from './parser.ts';
import { CONST_EXPR } from './restrictions.ts';
import { parseDelimitedSeq } from './sequence.ts';
import { checkLifetime, eatLt, expectGt, takeLifetime } from './words.ts';

/** The rest of `<T as Trait>::Name` after the `<`. */
export function parseQPath(p: Parser, style: PathStyle): QualifiedPath {
  const lo = p.prevSpan;
  const ty = p.grammar.ty(p);
  let segments: ast.PathSegment[] = [];
  let pathSpan = p.span;
  if (p.eatKeyword('as')) {
    const pathLo = p.span;
    const traitStart = p.snapshot();
    segments = parsePath(p, 'Type').segments;
    pathSpan = p.spanFrom(pathLo);
    parseQualifiedEnv(p, ty, traitStart);
  }
  p.expect('>');
  if (p.unmatchedAngleCount > 0) p.unmatchedAngleCount--;
  const qself = { ty, pathSpan, position: segments.length };
  if (!errors.recoverColonBeforeProjection(p)) p.expect('::');
  if (!isImportCoupler(p, 0)) parsePathSegments(p, segments, style);
  return { qself, path: { span: p.spanFrom(lo), segments } };
}

export function parseMaybeQualifiedPath(p: Parser, style: PathStyle): QualifiedPath {
  return eatLt(p) ? parseQPath(p, style) : { qself: undefined, path: parsePath(p, style) };
}

/** Whether `{` or `*` is `distance` ahead, as after the `::` of an import. */
function isImportCoupler(p: Parser, distance: number): boolean {
  const { kind } = p.lookAhead(distance);
  return kind === '{' || kind === '*';
}

export function checkImportCoupler(p: Parser): boolean {
  return errors.checkPathSep(p) && isImportCoupler(p, 1);
}

export function eatPathSep(p: Parser): boolean {
  const isPresent = errors.checkPathSep(p);
  if (isPresent) p.bump();
  return isPresent;
}

function parsePathFragment(p: Parser): ast.Path | undefined {
  if (p.token.metaVar === 'Path') return p.eatMetaVar('Path', () => parsePath(p, 'Type'));
  if (p.token.metaVar !== 'Ty') return undefined;
  return p.speculate(() => {
    const ty = p.eatMetaVar('Ty', p.grammar.ty);
    return ty?.kind === 'Path' && !ty.qself && ty.path;
  });
}

export function parsePath(p: Parser, style: PathStyle, implGenerics?: ast.Generics): ast.Path {
  let path = p.at('OpenInvisible') ? parsePathFragment(p) : undefined;
  if (!path) {
    const lo = p.span;
    const segments: ast.PathSegment[] = [];
    if (eatPathSep(p)) segments.push(pathSegment({ name: PATH_ROOT, span: lo.shrinkToLo() }));
    parsePathSegments(p, segments, style, implGenerics);
    path = { span: p.spanFrom(lo), segments };
  }
  if (style === 'Mod') errors.rejectGenericArgs(p, path);
  return path;
}

export function parsePathSegments(
  p: Parser,
  segments: ast.PathSegment[],
  style: PathStyle,
  implGenerics?: ast.Generics,
): void {
  do {
    const segment = parsePathSegment(p, style, implGenerics);
    if (style === 'Expr' || style === 'Pat') argErrors.skipTrailingAngleBrackets(p, segment, ['::']);
    segments.push(segment);
  } while ((!checkImportCoupler(p) && eatPathSep(p)) || (style === 'Expr' && errors.recoverSingleColon(p)));
}

function isArgsStart({ kind }: Token): boolean {
  return kind === '<' || kind === '<<' || kind === '(' || kind === '<-';
}

export function parsePathSegment(p: Parser, style: PathStyle, implGenerics?: ast.Generics): ast.PathSegment {
  const ident = p.token.isPathSegmentKeyword ? p.takeIdent() : p.parseIdent();
  const hasArgs =
    (style === 'Type' && (p.check('<') || p.check('(') || isArgsStart(p.token))) ||
    (style !== 'Mod' && p.check('::') && isArgsStart(p.lookAhead(1)));
  if (!hasArgs) return pathSegment(ident);
  if (style === 'Expr') p.unmatchedAngleCount = 0;
  eatPathSep(p);
  const lo = p.span;
  if (!eatLt(p)) return pathSegment(ident, parseParenthesizedArgs(p, ident, style));
  const args = argErrors.withLeadingBracketRecovery(p, style, lo, () => parseAngleArgs(p, implGenerics));
  explaining(
    () => expectGt(p),
    (diag) => argErrors.suggestEndOfArgs(p, diag, args),
  );
  return pathSegment(ident, { kind: 'AngleBracketed', span: p.spanFrom(lo), args });
}

function parseParenthesizedArgs(p: Parser, ident: Ident, style: PathStyle): ast.GenericArgs {
  const lo = p.span;
  if (p.lookAhead(1).kind === '..') {
    p.bump();
    p.bump();
    p.expect(')');
    const span = p.spanFrom(lo);
    p.gate('return_type_notation', span);
    const gap = p.prevSpan.shrinkToHi();
    if (p.skip('->')) errors.returnTypeAfterElidedArgs(p, gap, p.prevSpan, p.grammar.ty(p));
    return { kind: 'ParenthesizedElided', span };
  }
  const separator = p.prevToken;
  const start = p.snapshot();
  const inputs = explaining(
    () => parseDelimitedSeq(p, '(', parseParenthesizedArg).items,
    (diag) => separator.kind === '::' && errors.explainParenthesizedArgs(p, diag, separator.span, start, style),
  );
  const inputsSpan = p.spanFrom(lo);
  const output = p.grammar.returnTy(p, false);
  return { kind: 'Parenthesized', span: p.spanFrom(ident.span), inputs, inputsSpan, output };
}

function parseParenthesizedArg(p: Parser): ast.Ty {
  const param = p.grammar.boundParam(p);
  errors.checkParamOfBound(p, param);
  return param.ty;
}

export function parseAngleArgs(p: Parser, implGenerics?: ast.Generics): ast.AngleBracketedArg[] {
  const args: ast.AngleBracketedArg[] = [];
  for (let arg = parseAngleArg(p, implGenerics); arg; arg = parseAngleArg(p, implGenerics)) {
    args.push(arg);
    if (p.eat(',')) continue;
    if (p.at(';') && ['Ident', 'Lifetime'].includes(p.lookAhead(1).kind)) argErrors.recoverSemiBetweenArgs(p);
    else if (argErrors.endsConstArg(p.token) || !argErrors.recoverUnbracedConstArg(p, args)) break;
  }
  return args;
}

function parseAngleArg(p: Parser, implGenerics: ast.Generics | undefined): ast.AngleBracketedArg | undefined {
  const lo = p.span;
  const arg = parseGenericArg(p, implGenerics);
  if (!arg) return undefined;
  const isSeparated = p.at(':') || p.at('=');
  if (!isSeparated) {
    // Errors offer a constraint only between two names.
    if (p.prevToken.kind === 'Ident' && (p.at('Ident') || p.lookAhead(1).kind === 'Ident'))
      p.check(':') || p.check('=');
    return arg;
  }
  p.check(':');
  p.check('=');
  const name = argErrors.constraintName(p, arg);
  if (!name) return arg;
  const isBound = p.eat(':');
  const bounds = isBound ? p.grammar.bounds(p) : [];
  const term = isBound ? undefined : parseConstraintTerm(p, name.ident, name.args);
  return {
    kind: 'Constraint',
    id: DUMMY_NODE_ID,
    span: p.spanFrom(lo),
    ident: name.ident,
    genArgs: name.args,
    term,
    bounds,
  };
}

function parseConstraintTerm(p: Parser, ident: Ident, genArgs: ast.GenericArgs | undefined): ast.Term {
  const before = p.prevSpan;
  const eq = p.span;
  p.bump();
  const arg = parseGenericArg(p, undefined) ?? argErrors.missingConstraintTerm(p, ident, before, eq);
  if (arg.kind === 'Lifetime') return argErrors.lifetimeAsConstraintTerm(p, ident, genArgs, eq, arg);
  if (arg.kind === 'Const') p.gate('associated_const_equality', p.spanFrom(ident.span));
  return arg;
}

/** What may stand as a constant argument without braces. */
function isSimpleConstArg(expr: ast.Expr): boolean {
  if (expr.kind === 'Unary') return expr.op === '-' && expr.expr.kind === 'Lit';
  if (expr.kind === 'Path') return !expr.qself && expr.path.segments.length === 1 && !expr.path.segments[0].args;
  return expr.kind === 'Block' || expr.kind === 'Lit' || expr.kind === 'IncludedBytes';
}

const atConstBlock = (p: Parser): boolean => p.atKeyword('const') && p.lookAhead(1).kind === '{';

export function parseConstArg(p: Parser): ast.AnonConst {
  if (atConstBlock(p)) {
    const block = p.withRestrictions(0, p.grammar.exprBottom);
    p.gate('min_generic_const_args', block.span);
    return anonConst(block);
  }
  if (p.at('{')) return anonConst(p.withRestrictions(0, p.grammar.exprBottom));
  const start = p.span;

  const value = explaining(
    () => p.grammar.exprRes(p, CONST_EXPR),
    (diag) => argErrors.labelConstArg(diag, start),
  );
  if (!isSimpleConstArg(value)) {
    argErrors.constArgNeedsBraces(p, value.span);
  }
  return anonConst(value);
}

export function parseGenericArg(p: Parser, implGenerics?: ast.Generics): ast.GenericArg | undefined {
  if (p.at('#') || p.at('DocComment')) {
    argErrors.attributesOnArg(p, parseOuterAttributes(p));
  }
  const start = p.span;
  if (checkLifetime(p) && p.lookAhead(1).kind !== '+' && p.lookAhead(1).kind !== '+=') return takeLifetime(p);
  if (p.checkClass('Const', canBeginConstArg(p.token))) return { kind: 'Const', value: parseConstArg(p) };
  if (p.checkClass('Type', canBeginType(p.token))) return parseTypeArg(p);
  if (atConstBlock(p)) return { kind: 'Const', value: parseConstArg(p) };
  if (p.atKeyword('const')) return argErrors.recoverConstParamDecl(p, implGenerics);
  return argErrors.recoverExprAsConstArg(p, start);
}

function parseTypeArg(p: Parser): ast.GenericArg {
  const start = p.mayRecover && canBeginExpr(p.token) ? p.snapshot() : undefined;
  const ty = attempt(() => p.grammar.ty(p));
  if (ty instanceof ParseError) return argErrors.recoverTypeAsConstArg(p, ty.diag, start) ?? fail(ty.diag);
  const isBadArray = (ty.kind === 'Slice' || ty.kind === 'Array') && ty.elem.kind === 'Err';
  return (
    (isBadArray && argErrors.recoverTypeAsConstArg(p, undefined, start)) || { kind: 'Type', ty: withInlineEnv(p, ty) }
  );
}
