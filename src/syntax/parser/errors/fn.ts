// Errors in function signatures.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Ident, Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { CRATE_NODE_ID, DUMMY_NODE_ID } from '../../ast.ts';
import { errBlock, identPat, mkPat, mkTy } from '../../build.ts';
import { patToString } from '../../print.ts';
import type { ParamContext } from '../grammar.ts';
import { attempt, fail, ParseError } from '../parse-error.ts';
import type { Parser, Snapshot } from '../parser.ts';
import { patAsType } from './pat.ts';
import { skipUntil } from './skip.ts';
import { after, before, fix, guess, sketch } from './suggest.ts';

export function fnForImpl(p: Parser, keyword: Span): never {
  const diag = p.error(keyword, 'you might have meant to write `impl` instead of `fn`');
  fail(guess(diag, 'replace `fn` with `impl` here', [keyword, 'impl']));
}

/** `paramsEnd` is where a return type would go. */
export function recoverFnBody(p: Parser, name: Ident, requiresBody: boolean, paramsEnd: Span): ast.Block | undefined {
  const lo = p.span;
  if (p.skip('=')) {
    p.grammar.expr(p);
    p.expect(';');
    const span = p.spanFrom(lo);
    const diag = p.error(span, 'function body cannot be `= expression;`');
    fix(diag, 'surround the expression with `{` and `}` instead of `=` and `;`', [lo, '{'], [p.prevSpan, ' }']).emit();
    return errBlock(span);
  }
  const error = attempt(() => p.expectOneOf([], requiresBody ? ['{'] : [';', '{']));
  if (!(error instanceof ParseError)) return undefined;
  if (p.at('}')) {
    error.diag.label(name.span, 'while parsing this `fn`').emit();
    return errBlock(p.span);
  }
  if (p.at('->')) explainLateReturnType(p, error.diag, paramsEnd);
  throw error;
}

function explainLateReturnType(p: Parser, diag: Diag, paramsEnd: Span): void {
  const { prevToken, span: arrow } = p;
  if (['Fn', 'FnMut', 'FnOnce'].includes(prevToken.text)) {
    diag.label(prevToken.span, '`Fn` bounds require arguments in parentheses');
    diag.suggest(prevToken.span.shrinkToHi(), 'try adding parentheses', '()', 'MachineApplicable', 'short');
    return;
  }
  const isAfterWhere = prevToken.span.hi > paramsEnd.hi;
  const ty = isAfterWhere && p.probe(() => p.skip('->') && p.grammar.ty(p));
  if (!ty) return;
  const written = arrow.to(ty.span);
  diag.message = 'return type should be specified after the function parameters';
  guess(
    diag,
    'place the return type after the function parameters',
    [paramsEnd, ` ${p.snippet(written)}`],
    [written, ''],
  );
}

export function missingParams(p: Parser): ast.Param[] {
  const gap = p.prevSpan.shrinkToHi();
  fix(p.error(gap, 'missing parameters for function definition'), 'add a parameter list', [gap, '()']).emit();
  return [];
}

function errorParam(pat: ast.Pat): ast.Param {
  return { id: DUMMY_NODE_ID, span: pat.span, attrs: [], pat, ty: mkTy(pat.span, { kind: 'Err' }) };
}

export function recoverParam(p: Parser, diag: Diag, start: Snapshot): ast.Param {
  diag.emit();
  const lo = p.position > start.index ? start.token.span : p.prevSpan;
  p.restore(start);
  skipUntil(p, ',', ')');
  return errorParam(mkPat(p.spanFrom(lo), { kind: 'Wild' }));
}

export function selfNotFirst(p: Parser, param: ast.Param): ast.Param {
  const { span } = param.pat;
  p.error(span, 'unexpected `self` parameter in function')
    .label(span, 'must be the first parameter of an associated function')
    .emit();
  return { ...param, ty: mkTy(span, { kind: 'Err' }) };
}

export function recoverParamWithoutType(
  p: Parser,
  pat: ast.Pat,
  requiresName: boolean,
  isFirst: boolean,
  context: ParamContext,
): ast.Param {
  const { diag } = attempt(() => p.unexpected());
  const next = p.lookAhead(1).kind;
  if (p.at('Ident') && (next === ',' || next === ')')) {
    const name = p.parseIdent(true);
    diag
      .suggest(
        pat.span.withHi(name.span.hi),
        'declare the type after the parameter binding',
        '<identifier>: <type>',
        'HasPlaceholders',
      )
      .emit();
    return errorParam(identPat(name));
  }
  let inner = pat;
  let lastRef = pat;
  for (; inner.kind === 'Ref'; inner = inner.pat) lastRef = inner;
  if (!requiresName || !(p.at(',') || p.at('<') || p.at(')'))) fail(diag);
  if (context === 'Trait' && patAsType(pat))
    diag.note('anonymous parameters are removed in the 2018 edition (see RFC 1685)');
  if (inner.kind !== 'Ident') {
    const isSelf =
      inner.kind === 'Path' && inner.path.segments.length === 1 && inner.path.segments[0].ident.name === 'self';
    if (isSelf && lastRef !== pat) {
      fix(diag, '`self` should be `self`, `&self` or `&mut self`, consider removing extra references', [
        pat.span.until(lastRef.span),
        '',
      ]);
    } else if (patAsType(pat)) {
      fix(diag, 'explicitly ignore the parameter name', before(pat.span, '_: '));
    }
    fail(diag);
  }
  if (isFirst && (context === 'Trait' || context === 'Impl')) {
    guess(diag, 'if this is a `self` type, give it a parameter name', before(pat.span, 'self: '));
  }
  const name = inner.ident.name;
  if (!p.at('<')) {
    const edit =
      pat === inner
        ? after(pat.span, ': TypeName')
        : ([pat.span, `${name}: ${patToString(pat).slice(0, -name.length)}TypeName`] as const);
    sketch(diag, 'if this is a parameter name, give it a type', edit);
  }
  fix(diag, 'if this is a type, explicitly ignore the parameter name', before(pat.span, '_: '));
  if (p.at('<')) fail(diag);
  diag.emit();
  return errorParam(identPat(inner.ident));
}

/** Where a parameter may be a bare type, it may have a name but no other pattern. */
export function recoverPatternInBareParam(p: Parser, diag: Diag, start: Snapshot): ast.Param {
  if (p.unmatchedAngleCount > 0) fail(diag);
  p.restore(start);
  const pat = p.grammar.patNoAlt(p, 'argument name');
  p.expect(':');
  const ty = p.grammar.ty(p);
  const error = p.error(pat.span, "patterns aren't allowed in methods without bodies").code('E0642');
  fix(error, 'give this argument a name or use an underscore to ignore it', [pat.span, '_']).emit();
  return { id: DUMMY_NODE_ID, span: p.spanFrom(pat.span), attrs: [], pat: mkPat(pat.span, { kind: 'Wild' }), ty };
}

export function skipPointerBeforeSelf(p: Parser): void {
  while (!p.atKeyword('self')) p.bump();
  p.error(p.span, 'cannot pass `self` by raw pointer').label(p.span, 'cannot pass `self` by raw pointer').emit();
}

/** `&self: &Self`. */
export function skipTypeOfBorrowedSelf(p: Parser, modifiers: Span): void {
  const ty = p.speculate(() => p.skip(':') && p.grammar.ty(p));
  if (!ty) return;
  const diag = p.error(ty.span, 'type not allowed for shorthand `self` parameter');
  const message = 'move the modifiers on `self` to the type';
  fix(diag, message, [modifiers, ''], before(ty.span, p.snippet(modifiers) ?? '')).emit();
}

export function skipParamDefault(p: Parser): void {
  const lo = p.span;
  if (p.speculate(() => p.skip('=') && p.grammar.expr(p)))
    p.error(p.spanFrom(lo), 'parameter defaults are not supported').emit();
}

export function lintUnnamedVariadic({ sess }: Parser, span: Span): void {
  sess.bufferLint('varargs_without_pattern', CRATE_NODE_ID, span, 'missing pattern for `...` argument', (diag) => {
    diag.suggest(
      span.shrinkToLo(),
      'name the argument, or use `_` to continue ignoring it',
      '_: ',
      'MachineApplicable',
      'verbose',
    );
  });
}
