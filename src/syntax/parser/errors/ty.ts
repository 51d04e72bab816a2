// Errors in types.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { anonConst, errExpr, mkTy } from '../../build.ts';
import type { Token } from '../../token.ts';
import { attempt, fail, ParseError } from '../parse-error.ts';
import type { Parser } from '../parser.ts';
import { attributesSpan } from './attr.ts';
import { expectedFound } from './expected.ts';
import { recoverTurbofishAtComma } from './operators.ts';
import { after, before, fix, guess, sketch, wrap } from './suggest.ts';

export function expectedType(p: Parser): Diag {
  return expectedFound(p, 'type');
}

export function recoverReturnSign(p: Parser): void {
  fix(p.error(p.span, 'return types are denoted using `->`'), 'use `->` instead', [
    p.prevSpan.shrinkToHi().to(p.span),
    ' ->',
  ]).emit();
  p.bump();
}

export function attributesOnType(p: Parser, attrs: readonly ast.Attribute[], ty: ast.Ty | undefined): ast.Ty {
  const span = attributesSpan(attrs);
  if (!ty) fail(p.error(span, 'attributes cannot be applied here').label(span, 'attributes are not allowed here'));
  const diag = p.error(span, 'attributes cannot be applied to types').label(span, 'attributes are not allowed here');
  diag.suggest(span.until(ty.span), 'remove attribute from here', '', 'MachineApplicable', 'tool-only').emit();
  return mkTy(span.to(ty.span), { kind: 'Err' });
}

/** `&dyn A + B`, where no `+` may follow. */
export function reportAmbiguousPlus(p: Parser, ty: ast.Ty): void {
  const hasKeyword = ty.kind === 'ImplTrait' || (ty.kind === 'TraitObject' && ty.syntax === 'Dyn');
  if (!hasKeyword || (ty.bounds.length <= 1 && p.prevToken.kind !== '+')) return;
  fix(p.error(ty.span, 'ambiguous `+` in a type'), 'try adding parentheses', ...wrap(ty.span)).emit();
}

/** `&A + B`: only a path can start a list of bounds. */
export function rejectPlusAfterType(p: Parser, ty: ast.Ty): void {
  if (!p.at('+') && !p.at('+=')) return;
  p.bump();
  p.grammar.bounds(p);
  const diag = p.error(ty.span, 'expected a path on the left-hand side of `+`').code('E0178');
  if (ty.kind === 'Ref') fix(diag, 'try adding parentheses', ...wrap(p.spanFrom(ty.ty.span)));
  else if (ty.kind === 'Ptr' || ty.kind === 'FnPtr') diag.label(p.spanFrom(ty.span), 'perhaps you forgot parentheses?');
  else diag.label(ty.span, 'expected a path');
  diag.emit();
}

export function recoverQuestionMark(p: Parser, ty: ast.Ty): ast.Ty {
  const { span } = p;
  p.bump();
  const diag = p.error(span, 'invalid `?` in type').label(span, '`?` is only allowed on expressions, not types');
  const message = 'if you meant to express that the type might not contain a value, use the `Option` wrapper type';
  fix(diag, message, before(ty.span, 'Option<'), [span, '>']).emit();
  return mkTy(ty.span.to(span), { kind: 'Err' });
}

export function recoverTypeof(p: Parser, lo: Span): ast.TyKind {
  p.expect('(');
  p.grammar.expr(p);
  p.expect(')');
  p.error(p.spanFrom(lo), '`typeof` is a reserved keyword but unimplemented')
    .code('E0516')
    .note('consider replacing `typeof(...)` with an actual type')
    .emit();
  return { kind: 'Err' };
}

export function nestedVariadic(p: Parser, span: Span): ast.TyKind {
  p.error(span, 'C-variadic type `...` may not be nested inside another type').code('E0743').emit();
  return { kind: 'Err' };
}

export function pointerWithoutMutability(p: Parser): void {
  const star = p.prevSpan;
  const alternatives = ['mut ', 'const '].map((text) => [after(star, text)]);
  p.error(star, 'expected `mut` or `const` keyword in raw pointer type')
    .suggestAlternatives('add `mut` or `const` here', alternatives, 'HasPlaceholders', 'verbose')
    .emit();
}

/** `[T; f<A, B>()]`. Reads the `]` too. */
export function recoverArrayLength(p: Parser, len: ast.Expr): ast.Expr {
  const error = attempt(() => p.expect(']'));
  if (!(error instanceof ParseError)) return len;
  if (!recoverTurbofishAtComma(p, error.diag, len)) throw error;
  p.expect(']');
  return errExpr(p.spanFrom(len.span));
}

/** `[T, 3]` and `[T 3]`. */
export function recoverArraySeparator(p: Parser, elem: ast.Ty): ast.TyKind {
  const diag = expectedFound(p, '`;` or `]`');
  if (!p.mayRecover) fail(diag);
  const len = p.speculate(() => {
    const gap = elem.span
      .shrinkToHi()
      .to(p.skip(',') || p.skip(':') || p.skip('*') ? p.prevSpan : elem.span.shrinkToHi());
    const value = p.grammar.expr(p);
    p.expect(']');
    fix(diag, 'you might have meant to use `;` as the separator', [gap, ';']).emit();
    return anonConst(value);
  });
  return len ? { kind: 'Array', elem, len } : fail(diag);
}

/** The current token is the lifetime. */
export function lifetimeAfterMut(p: Parser, and: Span): void {
  const span = and.to(p.span);
  const diag = p.error(span, 'lifetime must precede `mut`');
  const text = p.snippet(p.span);
  if (text !== undefined) guess(diag, 'place the lifetime before `mut`', [span, `&${text} mut`]);
  diag.emit();
}

/** Leaves the `dyn` of `&dyn mut` as the current token. */
export function recoverMutAfterDyn(p: Parser, and: Span): void {
  const dyn = p.token;
  p.bump();
  const span = and.to(p.span);
  fix(p.error(span, '`mut` must precede `dyn`'), 'place `mut` before `dyn`', [span, '&mut dyn']).emit();
  p.bumpWith(dyn);
}

export function rejectFnPtrQualifiers(p: Parser, { constness, coroutineKind }: ast.FnHeader): void {
  for (const [keyword, span] of [
    ['const', constness],
    ['async', coroutineKind?.span],
  ] as const) {
    if (!span) continue;
    const diag = p.error(span, `an \`fn\` pointer type cannot be \`${keyword}\``);
    diag.label(span, `\`${keyword}\` because of this`).note('allowed qualifiers are: `unsafe` and `extern`');
    const withSpace = p.sess.sourceMap.extendWhile(span, (char) => /\s/.test(char));
    guess(diag, `remove the \`${keyword}\` qualifier`, [withSpace, '']).emit();
  }
}

/** `fn<'a>(&'a u8)`: the lifetimes are added to `params`. */
export function recoverFnPtrGenerics(
  p: Parser,
  lo: Span,
  params: ast.GenericParam[],
  binderEnd: Span | undefined,
): void {
  const start = p.span;
  p.breakAndEat('<');
  const written = p.grammar.genericParams(p);
  if (!p.breakAndEat('>')) p.unexpected();
  const span = p.spanFrom(start);
  const lifetimes = written.filter((param) => param.kind === 'Lifetime');
  const diag = p.error(span, 'function pointer types may not have generic parameters');
  if (lifetimes.length > 0) {
    const names = lifetimes.map((param) => param.ident.name).join(', ');
    const edit = binderEnd
      ? ([binderEnd, params.length > 0 ? `, ${names}` : names] as const)
      : before(lo, `for<${names}> `);
    const what = `parameter${written.length > 1 ? 's' : ''} to ${binderEnd ? 'the' : 'a'}`;
    guess(diag, `consider moving the lifetime ${what} \`for\` parameter list`, edit, [span, '']);
  }
  diag.emit();
  params.push(...lifetimes);
}

export function binderBeforeKeyword(p: Parser, binder: Span, keyword: Token, path: ast.Path): void {
  const diag = p.error(keyword.span, `\`for<...>\` expected after \`${keyword.text}\`, not before`);
  const message = `move \`${keyword.text}\` before the \`for<...>\``;

  fix(diag, message, before(binder, `${keyword.text} `), [keyword.span.until(path.span), '']).emit();
}

/** `impl 'a Trait`. */
export function checkPlusAfterLifetime(p: Parser): void {
  const next = p.lookAhead(1);
  if (!p.at('Lifetime') || next.kind !== 'Ident') return;
  const diag = p.error(p.span, `expected \`+\` between lifetime and ${next.text}`);
  guess(diag, 'add `+`', after(p.span, ' +')).emit();
}

export function lifetimeWithoutPlus(p: Parser, span: Span): void {
  const diag = p.error(span, 'lifetimes must be followed by `+` to form a trait object type');
  if (p.edition >= 2021) expectedTypeNotLifetime(p, span).emit();
  else
    sketch(
      diag,
      'consider adding a trait bound after the potential lifetime bound',
      after(span, ' + /* Trait */'),
    ).emit();
}

/** `'a T` for `&'a T`. */
export function recoverReferenceWithoutAmpersand(
  p: Parser,
  takeLifetime: (p: Parser) => ast.Lifetime,
): ast.TyKind | undefined {
  const { token } = p;
  return p.speculate((): ast.TyKind => {
    const lifetime = takeLifetime(p);
    const mutbl = p.skipKeyword('mut') ? 'Mut' : 'Not';
    const ty = p.grammar.tyNoPlus(p);
    const diag = expectedTypeNotLifetime(p, token.span);
    guess(diag, 'you might have meant to write a reference type here', before(token.span, '&')).emit();
    return { kind: 'Ref', lifetime, ty, mutbl };
  });
}

function expectedTypeNotLifetime(p: Parser, span: Span): Diag {
  return p.error(span, 'expected type, found lifetime').label(span, 'expected type');
}

/** `const *T`. Reads through the `*`. */
export function recoverMutabilityBeforeStar(p: Parser): ast.Mutability {
  const { span, text } = p.token;
  p.bump();
  p.bump();
  const diag = p.error(span, `raw pointer types must be written as \`*${text} T\``);
  const separatesWords = span.hi === p.prevSpan.lo && p.prevSpan.hi === p.token.span.lo;
  fix(
    diag,
    `put the \`*\` before \`${text}\``,
    [span.shrinkToLo(), '*'],
    [p.prevSpan, separatesWords ? ' ' : ''],
  ).emit();
  return text === 'mut' ? 'Mut' : 'Not';
}
