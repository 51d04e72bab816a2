// Errors in paths.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import type { PathStyle, QualifiedPath } from '../grammar.ts';
import type { Parser, Snapshot } from '../parser.ts';
import { parseDelimitedSeq } from '../sequence.ts';
import { after, fix, guess, wrap } from './suggest.ts';

/** Tests for `::`, and reports and drops the third colon of `:::`. */
export function checkPathSep(p: Parser): boolean {
  if (!p.check('::')) return false;
  if (p.mayRecover && p.lookAhead(1).kind === ':') {
    const separator = p.token;
    const { prevToken } = p;
    p.bump();
    const diag = p.error(p.span, 'path separator must be a double colon');
    fix(diag, 'use a double colon instead', [p.span, '']).emit();
    p.token = separator;
    p.prevToken = prevToken;
  }
  return true;
}

export function recoverColonBeforeProjection(p: Parser): boolean {
  if (!p.at(':') || !p.lookAhead(1).isNonReservedIdent) return false;
  p.error(p.span, 'found single colon before projection in qualified path')
    .suggest(p.span, 'use double colon', '::', 'MachineApplicable')
    .emit();
  p.bump();
  return true;
}

/** `a:b` in an expression. */
export function recoverSingleColon(p: Parser): boolean {
  if (!p.mayRecover || !p.at(':') || !p.prevToken.isNonReservedIdent) return false;
  const next = p.lookAhead(1);
  if (!next.isNonReservedIdent || p.prevSpan.hi !== p.span.lo) return false;
  // Before a space it is no separator, and fails as the next segment.
  if (p.span.hi !== next.span.lo) return true;
  fix(
    p.error(p.span, 'path separator must be a double colon'),
    'use a double colon instead',
    after(p.span, ':'),
  ).emit();
  p.bump();
  return true;
}

export function rejectGenericArgs(p: Parser, path: ast.Path): void {
  if (!path.segments.some((segment) => segment.args)) return;
  p.error(
    path.segments.flatMap((segment) => segment.args?.span ?? []),
    'unexpected generic arguments in path',
  ).emit();
  for (const segment of path.segments) segment.args = undefined;
}

export function returnTypeAfterElidedArgs(p: Parser, gap: Span, arrow: Span, ty: ast.Ty): void {
  const diag = p.error(arrow.to(ty.span), 'return type not allowed with return type notation');
  guess(diag, 'remove the return type', [gap.to(ty.span), '']).emit();
}

/** The parameters of `Fn(..)` are plain types. */
export function checkParamOfBound(p: Parser, { pat, ty, attrs }: ast.Param): void {
  const reject = (span: Span, what: string, removed: string) =>
    p
      .error(span, `\`Trait(...)\` syntax does not support ${what}`)
      .suggest(span, `remove the ${removed}`, '', 'MachineApplicable')
      .emit();
  if (pat.kind !== 'Missing') reject(pat.span, 'named parameters', 'parameter name');
  if (ty.kind === 'CVarArgs') reject(pat.span, 'c_variadic parameters', '`...`');
  if (attrs.length > 0) reject(attrs[0].span, 'attributes in parameters', 'attributes');
}

/** `path::(a, b)`, where a call or a pattern was probably meant. */
export function explainParenthesizedArgs(
  p: Parser,
  diag: Diag,
  separator: Span,
  start: Snapshot,
  style: PathStyle,
): void {
  diag.label(separator.to(start.token.span), 'while parsing this parenthesized list of type arguments starting here');
  if (!p.mayRecover || (style !== 'Expr' && style !== 'Pat')) return;
  const isCall = p.probe(() => {
    p.restore(start);
    parseDelimitedSeq<unknown>(p, '(', style === 'Expr' ? p.grammar.expr : p.grammar.pat);
    return !p.at('::') && !p.at('->');
  });
  const meant = style === 'Expr' ? 'call the expression' : 'turn this into a tuple struct pattern';
  if (isCall) guess(diag, `consider removing the \`::\` here to ${meant}`, [separator, '']);
}

/** `[T]::name`: a type that needs angle brackets to start a path. The current token is the `::`. */
export function recoverUnbracketedQPath(p: Parser, span: Span, ty: ast.Ty, style: PathStyle): QualifiedPath {
  p.expect('::');
  const segments: ast.PathSegment[] = [];
  p.grammar.pathSegments(p, segments, style);
  const diag = p.error(span, 'missing angle brackets in associated item path');
  const message =
    "types that don't start with an identifier need to be surrounded with angle brackets in qualified paths";
  fix(diag, message, ...wrap(span, '<', '>')).emit();
  return { qself: { ty, pathSpan: span.shrinkToHi(), position: 0 }, path: { span: p.spanFrom(span), segments } };
}

export function macroWithQualifiedPath(p: Parser, { qself, path }: QualifiedPath): void {
  if (qself) p.error(qself.pathSpan.to(path.span), 'macros cannot use qualified paths').emit();
}

/** `$ty::name`. */
export function recoverTyFragmentAsQPath(p: Parser, style: PathStyle): QualifiedPath | undefined {
  if (p.token.metaVar !== 'Ty' || p.treeLookAhead(1).kind !== '::' || !p.mayRecover) return undefined;
  const ty = p.eatMetaVar('Ty', p.grammar.ty);
  return ty && recoverUnbracketedQPath(p, p.prevSpan, ty, style);
}
