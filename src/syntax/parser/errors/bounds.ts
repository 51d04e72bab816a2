// Errors in bounds and generic parameters.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../ast.ts';
import { DUMMY_NODE_ID } from '../../ast.ts';
import { mkTy, pathSegment } from '../../build.ts';
import type { Token } from '../../token.ts';
import { canBeginType } from '../../token-class.ts';
import { explaining, fail } from '../parse-error.ts';
import type { Parser } from '../parser.ts';
import { helpLatestEdition } from './expected.ts';
import { after, before, fix, guess, sketch } from './suggest.ts';

export function skipDynInBounds(p: Parser): void {
  const { span } = p;
  p.bump();
  const diag = p
    .error(span, 'invalid `dyn` keyword')
    .help('`dyn` is only needed at the start of a trait `+`-separated list');
  fix(diag, 'remove this keyword', [span.until(p.span), '']).emit();
}

function modifierNames({ constness, asyncness }: ast.TraitBoundModifiers): [string, Span][] {
  const names: [string, Span][] = constness ? [[constness.kind === 'Maybe' ? '[const]' : 'const', constness.span]] : [];
  return asyncness ? [...names, ['async', asyncness]] : names;
}

export function checkModifiersWithPolarity(
  p: Parser,
  modifiers: ast.TraitBoundModifiers,
  binder: Span | undefined,
): void {
  const { polarity } = modifiers;
  if (!polarity) return;
  const sign = polarity.kind === 'Maybe' ? '?' : '!';
  const names = modifierNames(modifiers);
  const report = (message: string, span: Span, what: string) =>
    p
      .error(polarity.span, `${message} not allowed with \`${sign}\` trait polarity modifier`)
      .label(span, `there is not a well-defined meaning for a ${what} trait`)
      .emit();
  if (names.length > 0) {
    const written = names.map(([name]) => name).join(' ');
    report(`\`${written}\` trait`, names[0][1].to(names[names.length - 1][1]), `\`${written} ${sign}\``);
  }
  if (binder) report('`for<...>` binder', binder.withLo(binder.lo + 3), `higher-ranked \`${sign}\``);
}

export function modifiersOnLifetime(p: Parser, modifiers: ast.TraitBoundModifiers, binder: Span | undefined): void {
  const { polarity } = modifiers;
  const all = modifierNames(modifiers);
  if (polarity) all.push([polarity.kind === 'Maybe' ? '?' : '!', polarity.span]);
  if (binder) all.push(['for<...>', binder.withLo(binder.lo + 3)]);
  if (all.length === 0) return;
  const [name, span] = all[0];
  p.error(span, `\`${name}\` may only modify trait bounds, not lifetime bounds`)
    .suggest(span, `remove the \`${name}\``, '', 'MaybeIncorrect', 'tool-only')
    .emit();
}

export function binderAfterModifiers(p: Parser, binder: Span, modifiers: Span): void {
  p.error(binder.withLo(binder.lo + 3), '`for<...>` binder should be placed before trait bound modifiers')
    .label(modifiers, 'place the `for<...>` binder before any modifiers')
    .emit();
}

/** `T: fn(A) -> B`. */
function recoverFnKeywordAsTrait(p: Parser): ast.Path | undefined {
  const keyword = p.span;
  return p.speculate((): ast.Path => {
    p.bump();
    const argsLo = p.span;
    const inputs = p.grammar.fnParams(p, 'FnPtr').map((param) => param.ty);
    const inputsSpan = p.spanFrom(argsLo);
    const output = p.grammar.returnTy(p, false);
    const span = p.spanFrom(keyword);
    fix(p.error(keyword, 'expected identifier, found keyword `fn`'), 'use `Fn` to refer to the trait', [
      keyword,
      'Fn',
    ]).emit();
    const args = { kind: 'Parenthesized', span, inputs, inputsSpan, output } as const;
    return { span, segments: [pathSegment({ name: 'Fn', span: keyword }, args)] };
  });
}

/** A bound that does not start like a path. */
export function recoverTypeAsTrait(p: Parser): ast.Path {
  const fnTrait = p.atKeyword('fn') && p.lookAhead(1).kind === '(' ? recoverFnKeywordAsTrait(p) : undefined;
  if (fnTrait) return fnTrait;
  if (!canBeginType(p.token)) return p.grammar.path(p, 'Type');
  const ty = p.grammar.tyNoPlus(p);
  const diag = p.error(ty.span, 'expected a trait, found type');
  let inner = ty;
  while (inner.kind === 'Ptr' || inner.kind === 'Ref') inner = inner.ty;
  const bound =
    ty.kind === 'ImplTrait' || (ty.kind === 'TraitObject' && ty.syntax === 'Dyn') ? ty.bounds[0] : undefined;
  if (inner !== ty && inner.kind === 'Path') {
    guess(diag, 'consider removing the indirection', [ty.span.until(inner.span), '']).emit();
    return inner.path;
  }
  if (bound?.kind !== 'Trait') fail(diag);

  fix(diag, 'use the trait bounds directly', [ty.span.until(bound.span), '']).emit();
  return bound.traitRef.path;
}

/** `Fn<'a>(&'a u8)`: the lifetimes are added to `params`, and the path gets the parenthesized arguments. */
export function recoverGenericsBeforeFnArgs(p: Parser, lo: Span, path: ast.Path, params: ast.GenericParam[]): void {
  const segment = path.segments[path.segments.length - 1];
  const written = segment.args;
  const lifetimes = written?.kind === 'AngleBracketed' ? written.args.filter((arg) => arg.kind === 'Lifetime') : [];
  if (!written || lifetimes.every(({ ident }) => ident.name === "'static")) return;
  const argsLo = p.span;
  const inputs = p.grammar.fnParams(p, 'FnPtr').map((param) => param.ty);
  const inputsSpan = p.spanFrom(argsLo);
  const output = p.grammar.returnTy(p, false);
  segment.args = { kind: 'Parenthesized', span: p.spanFrom(segment.ident.span), inputs, inputsSpan, output };
  for (const { ident } of lifetimes) {
    params.push({
      kind: 'Lifetime',
      id: DUMMY_NODE_ID,
      span: ident.span,
      ident,
      attrs: [],
      bounds: [],
      colonSpan: undefined,
    });
  }
  const binder = `for<${lifetimes.map(({ ident }) => ident.name).join(', ')}> `;
  const diag = p.error(written.span, '`Fn` traits cannot take lifetime parameters');
  guess(diag, 'consider using a higher-ranked trait bound instead', before(lo, binder), [written.span, '']).emit();
}

/** `dyn (A + B)`. */
export function recoverParenthesizedBounds(p: Parser, open: Span, dyn: Token): void {
  p.breakAndEat('+');
  p.grammar.bounds(p);
  p.expect(')');
  const diag = p.error([open, p.prevSpan], 'incorrect parentheses around trait bounds');
  fix(diag, 'fix the parentheses', [dyn.span.shrinkToHi().to(open), ' '], before(dyn.span, '(')).emit();
}

export function recoverParenthesizedBound(p: Parser, open: Span, what: string): void {
  const inner = p.prevSpan;
  p.expect(')');
  const diag = p.error(p.spanFrom(open), `${what} may not be parenthesized`);
  fix(diag, 'remove the parentheses', [open, ''], [inner.shrinkToHi().to(p.prevSpan), '']).emit();
}

export function asyncBoundIn2015(p: Parser): void {
  helpLatestEdition(p.error(p.span, '`async` trait bounds are only allowed in Rust 2018 or later')).emit();
}

export function selfAsParam(p: Parser): void {
  p.error(p.prevSpan, 'unexpected keyword `Self` in generic parameters')
    .note('you cannot use `Self` as a generic parameter because it is reserved for associated items')
    .emit();
}

export function defaultOnLifetime(p: Parser, span: Span): void {
  p.error(span, 'unexpected default lifetime parameter')
    .label(span, 'lifetime parameters cannot have default values')
    .emit();
}

/** `<T::Item: Bound>`. */
export function whereBoundAsParam(p: Parser, span: Span): void {
  p.error(span, 'bounds on associated types do not belong here').label(span, 'belongs in `where` clause').emit();
}

export function danglingParamAttribute(p: Parser, attr: ast.Attribute, isFirst: boolean): void {
  const [message, label] = isFirst
    ? ['attribute without generic parameters', 'attributes are only permitted when preceding parameters']
    : ['trailing attribute after generic parameter', 'attributes must go before parameters'];
  p.error(attr.span, message).label(attr.span, label).emit();
}

/** `T: impl Trait`. */
export function rejectImplTraitAsBound(p: Parser): void {
  const keyword = p.span;
  const ty = p.speculate(() => p.grammar.ty(p));
  if (ty?.kind !== 'ImplTrait' || ty.bounds.length === 0) return;
  const diag = p.error(ty.span, 'expected trait bound, found `impl Trait` type').label(ty.span, 'not a trait');
  fail(fix(diag, 'use the trait bounds directly', [keyword.until(ty.bounds[0].span), '']));
}

/** `<const N>`: the type is taken to be an error. */
export function constParamWithoutType(p: Parser, diag: Diag, name: Span): ast.Ty {
  if (!p.at(',') && !p.at('>')) fail(diag);
  sketch(diag, 'you likely meant to write the type of the const parameter here', after(name, ': /* Type */')).emit();
  return mkTy(name.shrinkToHi(), { kind: 'Err' });
}

export function misspelledConst(p: Parser, span: Span): void {
  const diag = p.error(span, `\`const\` keyword was mistyped as \`${p.snippet(span)}\``);
  fix(diag, 'use the `const` keyword', [span, 'const']).emit();
}

export function genericsOnWhereClause(p: Parser, span: Span): void {
  p.error(span, 'generic parameters on `where` clauses are reserved for future use')
    .label(span, 'currently unsupported')
    .emit();
}

export function secondWhereClause(p: Parser, previous: Span, between: Span): void {
  const diag = p.error(p.span, 'cannot define duplicate `where` clauses on an item');
  diag.label(previous, 'previous `where` clause starts here');
  guess(diag, 'consider joining the two `where` clauses into one', [between, ',']).emit();
}

export function skipPathSepBeforeGenerics(p: Parser): void {
  fix(p.error(p.span, 'invalid path separator in function definition'), 'remove invalid path separator', [
    p.span,
    '',
  ]).emit();
  p.bump();
}

export function skipColonAfterWhere(p: Parser): void {
  const diag = p.error(p.span, 'unexpected colon after `where`');
  diag.suggest(p.span, 'remove the colon', '', 'MachineApplicable', 'short').emit();
  p.bump();
}

/** Runs `expectClose`; if it fails after a trait bound, suggests a `>` there. */
export function explainUnclosedParams(p: Parser, params: readonly ast.GenericParam[], expectClose: () => void): void {
  explaining(expectClose, (diag) => {
    const bound = params.at(-1)?.bounds.findLast((candidate) => candidate.kind === 'Trait');
    if (bound && !p.at('Eof'))
      guess(diag, 'you might have meant to end the type parameters here', after(bound.span, '>'));
  });
}

/** `where T:: Bound`. */
export function rejectPathSepAsColon(p: Parser, ty: ast.Ty): void {
  if (ty.kind !== 'Path') return;
  const segments = ty.path.segments.slice(ty.qself?.position);
  const separators = segments
    .slice(1)
    .map((next, index) => (segments[index].args ?? segments[index].ident).span.between(next.ident.span));
  const separator = separators.find((span) => p.snippet(span) === ':: ');
  if (!separator) return;
  fail(
    fix(p.error(ty.path.span.shrinkToHi(), 'expected `:` followed by trait or lifetime'), 'use single colon', [
      separator,
      ': ',
    ]),
  );
}
