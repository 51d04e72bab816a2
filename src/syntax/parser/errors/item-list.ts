// Errors in traits, impls and extern blocks.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { emptyGenerics } from '../../build.ts';
import { describeItem } from '../../describe.ts';
import { attempt, fail } from '../parse-error.ts';
import type { Parser } from '../parser.ts';

import { DOC_COMMENT_HELP } from './ident.ts';
import { skipGroup } from './skip.ts';
import { fix, guess, sketch } from './suggest.ts';

export function staticAsConst(p: Parser, item: ast.ItemOf<'Static'>): ast.ItemOf<'Const'> {
  p.error(item.span, 'associated `static` items are not allowed').emit();
  return { ...item, kind: 'Const', defaultness: undefined, generics: emptyGenerics(item.ident.span.shrinkToHi()) };
}

export function constAsStatic(p: Parser, item: ast.ItemOf<'Const'>): ast.ItemOf<'Static'> {
  const { id, span, attrs, vis, ident, ty, expr } = item;
  const diag = p.error(ident.span, 'extern items cannot be `const`');
  diag.note('for more information, visit https://doc.rust-lang.org/std/keyword.extern.html');
  const keyword = span.withHi(ident.span.lo);
  if (!keyword.fromExpansion) fix(diag, 'try using a static value', [keyword, 'static ']);
  diag.emit();
  return {
    kind: 'Static',
    id,
    span,
    attrs,
    vis,
    ident,
    ty,
    expr,
    mutbl: 'Not',
    safety: undefined,
  };
}

export function unsupportedItem(p: Parser, item: ast.Item, place: string): undefined {
  const what = describeItem(item);
  p.error(p.sess.sourceMap.guessHeadSpan(item.span), `${what} is not supported in ${place}`)
    .help(`consider moving the ${what} out to a nearby module scope`)
    .emit();
}

export function skipDanglingDocComment(p: Parser): boolean {
  if (!p.at('DocComment') || p.lookAhead(1).kind !== '}') return false;
  p.error(p.span, "found a documentation comment that doesn't document anything")
    .code('E0584')
    .label(p.span, "this doc comment doesn't document anything")
    .help(DOC_COMMENT_HELP)
    .emit();
  p.bump();
  return true;
}

export function recoverNonItem(p: Parser, open: Span): void {
  const { token, prevToken } = p;
  skipGroup(p, '{', '}', true);
  const diag = p.error(token.span, 'non-item in item list');
  if (token.isKeyword('let')) {
    guess(diag, 'consider using `const` instead of `let` for associated const', [token.span, 'const']);
  } else {
    diag
      .label(open, 'item list starts here')
      .label(token.span, 'non-item starts here')
      .label(p.prevSpan, 'item list ends here');
  }
  const semi =
    token.kind === '{' && prevToken.kind === ';' ? prevToken : token.kind === ';' && prevToken.kind === '}' && token;
  if (semi) diag.suggest(semi.span, 'consider removing this semicolon', '', 'MaybeIncorrect');
  diag.emit();
}

export function recoverItemList(p: Parser, diag: Diag, open: Span): void {
  skipGroup(p, '{', '}', true);
  diag.label(open, 'while parsing this item list starting here').label(p.prevSpan, 'the item list ends here').emit();
}

/** `extern "C" unsafe {`. */
export function recoverUnsafeAfterExtern(p: Parser): ast.Safety | undefined {
  if (!p.atKeyword('unsafe') || p.lookAhead(1).kind !== '{') return undefined;
  p.check('{');
  attempt(() => p.unexpected()).diag.emit();
  return { kind: 'Unsafe', span: p.takeIdent().span };
}

export function checkTraitAlias(p: Parser, span: Span, isAuto: boolean, safety: ast.Safety | undefined): void {
  for (const word of [isAuto && 'auto', safety && 'unsafe']) {
    const message = `trait aliases cannot be \`${word}\``;
    if (word) p.error(span, message).label(span, message).emit();
  }
}

export function missingTrait(p: Parser): never {
  const gap = p.prevSpan.between(p.span);
  const diag = sketch(p.error(gap, 'missing trait in a trait impl'), 'add a trait here', [gap, ' Trait ']);
  fail(guess(diag, 'for an inherent impl, drop this `for`', [gap.to(p.span), '']));
}

export function checkInherentImpl(
  p: Parser,
  ty: ast.Ty,
  safety: ast.Safety | undefined,
  negative: Span | undefined,
  defaultness: ast.Defaultness | undefined,
): void {
  const reject = (span: Span, word: string) =>
    p
      .error(ty.span, `inherent impls cannot be ${word}`)
      .label(span, `${word} because of this`)
      .label(ty.span, 'inherent impl for this type');
  const onlyTraits = (word: string) => `only trait implementations may be annotated with \`${word}\``;
  if (safety) reject(safety.span, 'unsafe').code('E0197').note(onlyTraits('unsafe')).emit();
  if (negative) reject(negative, 'negative').note(onlyTraits('!')).emit();
  if (defaultness) reject(defaultness.span, 'default').note(onlyTraits('default')).emit();
}

export function missingFor(p: Parser, gap: Span): void {
  fix(p.error(gap, 'missing `for` in a trait impl'), 'add `for` here', [gap, ' for ']).emit();
}

/** `impl impl Trait for ..` is taken as if the keyword stood once. */
export function expectedTrait(p: Parser, ty: ast.Ty): ast.Path {
  const bound = ty.kind === 'ImplTrait' ? ty.bounds.at(0) : undefined;
  if (bound?.kind !== 'Trait') fail(p.error(ty.span, 'expected a trait, found type'));
  const keyword = ty.span.until(bound.span);
  const diag = p
    .error(keyword, 'unexpected `impl` keyword')
    .note('this is parsed as an `impl Trait` type, but a trait is expected at this position', ty.span);
  diag.suggest(keyword, 'remove the extra `impl`', '', 'MaybeIncorrect', 'short').emit();
  return bound.traitRef.path;
}

export function boundsOnTraitAlias(p: Parser, span: Span): void {
  p.error(span, 'bounds are not allowed on trait aliases').emit();
}

export function skipAsyncInImpl(p: Parser): void {
  if (p.edition < 2018 && p.lookAhead(1).kind !== 'Ident') return;
  p.error(p.takeIdent().span, '`async` trait implementations are unsupported').emit();
}
