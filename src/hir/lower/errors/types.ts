// Errors in types, bounds and signatures that lowering finds.

import type { DiagCtxt } from '../../../diagnostics/context.ts';
import { addFeatureNotes } from '../../../options/feature-error.ts';
import type { FeatureName } from '../../../options/features.ts';
import type { Span } from '../../../span/span.ts';
import type * as ast from '../../../syntax/ast.ts';
import type { BoundPlace, ImplTraitContext, LoweringCtxt } from '../context.ts';

export function reportMisplacedImplTrait(
  { dcx, sess }: LoweringCtxt,
  span: Span,
  place: string,
  feature: FeatureName | undefined,
): void {
  const diag = dcx
    .error(span, `\`impl Trait\` is not allowed in ${place}`)
    .code('E0562')
    .note('`impl Trait` is only allowed in arguments and return types of functions and methods');
  if (feature) addFeatureNotes(sess, diag, feature);
  diag.emit();
}

function angleBracketEdits({ inputs, inputsSpan }: ast.ParenthesizedArgs): [Span, string][] {
  const open = inputsSpan.shrinkToLo().to(inputs[0].span.shrinkToLo());
  const close = inputs[inputs.length - 1].span.shrinkToHi().to(inputsSpan.shrinkToHi());
  return [
    [open, '<'],
    [close, '>'],
  ];
}

export function reportParenthesizedArgs({ dcx }: LoweringCtxt, args: ast.ParenthesizedArgs): void {
  const diag = dcx
    .error(args.span, 'parenthesized type parameters may only be used with a `Fn` trait')
    .code('E0214')
    .label(args.span, 'only `Fn` traits may use parentheses');
  if (args.inputs.length > 0)
    diag.suggestEdits('use angle brackets instead', angleBracketEdits(args), 'MaybeIncorrect');
  diag.emit();
}

export function reportParenthesizedConstraint({ dcx }: LoweringCtxt, args: ast.ParenthesizedArgs): void {
  const diag = dcx.error(args.span, 'parenthesized generic arguments cannot be used in associated type constraints');
  if (args.inputs.length === 0)
    diag.suggestEdits(
      'remove these parentheses',
      [[args.inputsSpan.withLo(args.inputsSpan.hi - 2), '']],
      'MaybeIncorrect',
    );
  else diag.suggestEdits('use angle brackets instead', angleBracketEdits(args), 'MaybeIncorrect');
  diag.emit();
}

export function reportBoundInDyn(
  { dcx }: LoweringCtxt,
  { span, ident, bounds }: ast.AssocItemConstraint,
  context: ImplTraitContext,
): void {
  const diag = dcx.error(span, 'associated type bounds are not allowed in `dyn` types');
  if (context.kind !== 'Disallowed' && bounds.length > 0) {
    diag.suggest(
      ident.span.between(bounds[0].span),
      'use `impl Trait` to introduce a type instead',
      ' = impl ',
      'MaybeIncorrect',
      'verbose',
    );
  }
  diag.emit();
}

const RELAXED_BOUND_PLACES: Partial<Record<BoundPlace, [place: string, subject: string]>> = {
  Supertrait: ['supertrait bounds', 'traits'],
  TraitObject: ['trait object types', 'trait object types'],
  TraitAlias: ['trait alias bounds', 'trait aliases'],
};

export function reportRelaxedBound({ dcx }: LoweringCtxt, span: Span, place: BoundPlace, isSized: boolean): void {
  const words = RELAXED_BOUND_PLACES[place];
  if (!words) {
    dcx
      .error(span, 'this relaxed bound is not permitted here')
      .note('in this context, relaxed bounds are only allowed on type parameters defined on the closest item')
      .emit();
    return;
  }
  const diag = dcx.error(span, `relaxed bounds are not permitted in ${words[0]}`);
  if (isSized) diag.note(`${words[1]} are not implicitly bounded by \`Sized\`, so there is nothing to relax`);
  diag.emit();
}

export function reportUseBoundInArgument({ dcx }: LoweringCtxt, span: Span): void {
  dcx.error(span, '`use<...>` precise capturing syntax not allowed in argument-position `impl Trait`').emit();
}

export function reportDefaultInBinder({ dcx }: LoweringCtxt, span: Span): void {
  dcx.error(span, 'defaults for generic parameters are not allowed in `for<...>` binders').emit();
}

export function reportAsyncBound({ dcx }: LoweringCtxt, span: Span): void {
  dcx.error(span, '`async` bound modifier only allowed on `Fn`/`FnMut`/`FnOnce` traits').emit();
}

export function reportInvalidAbi(
  { dcx }: LoweringCtxt,
  { span, value }: ast.StrLit,
  similar: string | undefined,
): void {
  const diag = dcx
    .error(span, `invalid ABI: found \`${value}\``)
    .code('E0703')
    .label(span, 'invalid ABI')
    .note('invoke `rustc --print=calling-conventions` for a full list of supported calling conventions');
  if (similar)
    diag.suggest(
      span,
      `there's a similarly named valid ABI \`${similar}\``,
      `"${similar}"`,
      'MaybeIncorrect',
      'verbose',
    );
  diag.emit();
}

export function reportUnsupportedAbi({ dcx }: LoweringCtxt, { span, value }: ast.StrLit): void {
  const diag = dcx.error(span, `"${value}" is not a supported ABI for the current target`).code('E0570');
  if (value.startsWith('stdcall')) {
    const suffix = value.endsWith('-unwind') ? '-unwind' : '';
    diag.help(
      `if you need \`extern "${value}"\` on win32 and \`extern "C${suffix}"\` everywhere else, use \`extern "system${suffix}"\``,
    );
  }
  diag.emit();
}

export function reportMisplacedFieldDefault({ dcx }: LoweringCtxt, span: Span, inUnion: boolean): void {
  if (inUnion) dcx.error(span, 'unions cannot have default field values').emit();
  else
    dcx
      .error(span, 'default fields are not supported in tuple structs')
      .label(span, 'default fields are only supported on structs')
      .emit();
}

export function reportComplexConstArg(dcx: DiagCtxt, span: Span): void {
  dcx.error(span, 'complex const arguments must be placed inside of a `const` block').emit();
}
