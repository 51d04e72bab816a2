// Errors of `#[derive]` and of the built-in derives.

import type { Span } from '../../span/span.ts';
import type { Attribute, ItemOf, MetaItemInner, NormalAttr, Variant } from '../../syntax/ast.ts';
import { findAttr, hasName } from '../../syntax/attr.ts';
import type { ExtCtxt } from '../context.ts';

export function reportBadDeriveTarget({ dcx }: ExtCtxt, span: Span, target: Span): void {
  dcx
    .error(span, '`derive` may only be applied to `struct`s, `enum`s and `union`s')
    .code('E0774')
    .label(span, 'not applicable here')
    .label(target, 'not a `struct`, `enum` or `union`')
    .emit();
}

export function reportMalformedDerive({ dcx }: ExtCtxt, { span }: NormalAttr): void {
  dcx
    .error(span, 'malformed `derive` attribute input')
    .suggest(span, 'must be of the form', '#[derive(Trait1, Trait2, ...)]', 'HasPlaceholders')
    .emit();
}

export function reportBadDeriveEntry({ dcx }: ExtCtxt, entry: MetaItemInner): void {
  if (entry.kind === 'Lit') {
    const text = entry.value.kind === 'Str' ? entry.value.value : '';
    dcx
      .error(entry.span, 'expected path to a trait, found literal')
      .code('E0777')
      .label(entry.span, 'not a trait')
      .help(
        /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(text)
          ? `try using \`#[derive(${text})]\``
          : 'for example, write `#[derive(Debug)]` for `Debug`',
      )
      .emit();
    return;
  }
  const span = entry.span.withLo(entry.path.span.hi);
  const [what, which] = entry.kind === 'List' ? ['arguments', 'arguments'] : ['values', 'value'];
  dcx
    .error(span, `traits in \`#[derive(...)]\` don't accept ${what}`)
    .suggest(span, `remove the ${which}`, '', 'MachineApplicable')
    .emit();
}

export function reportUnionDerive({ dcx }: ExtCtxt, span: Span): void {
  dcx.error(span, 'this trait cannot be derived for unions').emit();
}

export function reportTypeMacro({ dcx }: ExtCtxt, span: Span): void {
  dcx.error(span, '`derive` cannot be used on items with type macros').emit();
}

const defaultAttrs = (variant: Variant): Attribute[] => variant.attrs.filter((attr) => hasName(attr, 'default'));

/** The variant marked `#[default]`; `undefined` after an error. */
export function defaultVariantOf(cx: ExtCtxt, span: Span, item: ItemOf<'Enum'>): Variant | undefined {
  const { dcx, sess } = cx;
  const marked = item.variants.filter((variant) => defaultAttrs(variant).length > 0);
  const [variant, ...others] = marked;
  if (!variant) {
    const diag = dcx.error(span, '`#[derive(Default)]` on enum with no `#[default]`').code('E0665');
    diag.label(item.span, 'this enum needs a unit variant marked with `#[default]`');
    for (const { data, attrs, span: at } of item.variants) {
      if (data.kind !== 'Unit' || findAttr(attrs, 'non_exhaustive')) continue;
      diag.suggest(
        at.shrinkToLo(),
        'make this unit variant default by placing `#[default]` on it',
        '#[default] ',
        'MaybeIncorrect',
        'verbose',
      );
    }
    return void diag.emit();
  }
  if (others.length > 0) {
    const diag = dcx.error(span, 'multiple declared defaults').label(variant.span, 'first default');
    for (const other of others) diag.label(other.span, 'additional default');
    diag.note('only one variant can be default');
    for (const kept of marked) {
      const removed = marked.flatMap(defaultAttrs).filter((attr) => !attr.span.equals(defaultAttrs(kept)[0].span));
      if (removed.length === 0) continue;
      diag.suggestEdits(
        `make \`${kept.ident.name}\` default`,
        removed.map((attr) => [attr.span, '']),
        'MaybeIncorrect',
        'tool-only',
      );
    }
    return void diag.emit();
  }
  const at = variant.ident.span;
  const help = 'consider a manual implementation of `Default`';
  const { kind, fields } = variant.data;
  const isFilled = kind === 'Struct' && fields.length > 0 && fields.every((field) => field.default);
  if (kind !== 'Unit' && !(isFilled && sess.features.enabled('default_field_values')))
    return void reportMisplacedDefault(cx, at);
  const nonExhaustive = findAttr(variant.attrs, 'non_exhaustive');
  if (nonExhaustive) {
    return void dcx
      .error(at, 'default variant must be exhaustive')
      .label(nonExhaustive.span, 'declared `#[non_exhaustive]` here')
      .help(help)
      .emit();
  }
  const [first, ...rest] = defaultAttrs(variant);
  if (rest.length > 0) {
    return void dcx
      .error(at, 'multiple `#[default]` attributes')
      .label(first.span, '`#[default]` used here')
      .label(rest[0].span, '`#[default]` used again here')
      .note('only one `#[default]` attribute is needed')
      .help(
        `try removing ${rest.length === 1 ? 'this' : 'these'}`,
        rest.map((attr) => attr.span),
      )
      .emit();
  }
  if (first.kind !== 'Normal' || first.item.args.kind === 'Empty') return variant;
  return void dcx
    .error(first.span, '`#[default]` attribute does not accept a value')
    .suggest(first.span, 'try using `#[default]`', '#[default]', 'MaybeIncorrect', 'hidden')
    .emit();
}

export function reportMisplacedDefault({ dcx, sess }: ExtCtxt, span: Span): void {
  const others = sess.features.enabled('default_field_values')
    ? ' or variants where every field has a default value'
    : '';
  dcx
    .error(span, `the \`#[default]\` attribute may only be used on unit enum variants${others}`)
    .help('consider a manual implementation of `Default`')
    .emit();
}
