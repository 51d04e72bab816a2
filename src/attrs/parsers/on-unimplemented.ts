// The arguments of the `#[diagnostic::..]` attributes and of `#[rustc_on_unimplemented]`.

import { isListed } from '../../options/word-list.ts';
import type { Span } from '../../span/span.ts';
import type { MetaItem, MetaItemInner, MetaItemLit } from '../../syntax/ast.ts';
import { metaName, metaValueStr } from '../../syntax/attr.ts';
import { pathToString } from '../../syntax/print.ts';
import type { AttrContext, AttrParser } from '../context.ts';

interface Placeholder {
  readonly name: string;
  readonly span: Span;
  /** From the colon on. */
  readonly specifier: Span | undefined;
}

/** The `{..}` of a format string, or what is wrong with it. */
export function placeholdersOf({
  token,
  span,
  value,
}: MetaItemLit): Placeholder[] | { message: string; label: string; span: Span } {
  // Positions can be told only where the literal stands as it was written.
  const isWritten = span.hi - span.lo === token.symbol.length + 2;
  const text = isWritten || value.kind !== 'Str' ? token.symbol : value.value;
  const at = (from: number, length: number) =>
    isWritten ? span.withHi(span.lo + 1 + from + length).withLo(span.lo + 1 + from) : span;
  const placeholders: Placeholder[] = [];
  for (const match of text.matchAll(/\\u\{\w*\}|\{\{|\}\}|\}|\{(\s*)([\p{ID_Continue}]*)(\s*)(:[^{}]*)?(.?)/gsu)) {
    const [whole, before, name, after, specifier, end] = match;
    if (whole === '}') return { message: 'unmatched `}` found', label: 'unmatched `}`', span: at(match.index, 0) };
    if (name === undefined) continue;
    if (name === 'r' && end === '#') {
      const raw = /^r#\p{ID_Continue}*/u.exec(text.slice(match.index + 1 + before.length))?.[0] ?? '';
      const span = at(match.index + 1 + before.length, raw.length);
      return { message: 'raw identifiers are not supported', label: 'raw identifier used here', span };
    }
    if (end !== '}')
      return {
        message: end
          ? `expected \`}\`, found \`${end === "'" ? "\\'" : end}\``
          : 'expected `}` but string was terminated',
        label: 'expected `}`',
        span: at(match.index + whole.length - end.length, 0),
      };
    const start = match.index + 1 + before.length;
    placeholders.push({
      name,
      span: at(start, name.length),
      specifier: specifier ? at(start + name.length + after.length, specifier.length) : undefined,
    });
  }
  return placeholders;
}

function checkFormatString({ site }: AttrContext, lit: MetaItemLit): void {
  const lint = (span: Span, message: string, help: string) =>
    site.lint('malformed_diagnostic_format_literals', span, message, (diag) => diag.help(help));
  const placeholders = placeholdersOf(lit);
  if (!Array.isArray(placeholders)) {
    site.lint('malformed_diagnostic_format_literals', lit.span, placeholders.message, (diag) =>
      diag.label(placeholders.span, placeholders.label),
    );
    return;
  }
  for (const { name, span, specifier } of placeholders) {
    if (specifier) lint(specifier, 'invalid format specifier', 'no format specifier are supported in this position');
    if (/^\d*$/.test(name)) {
      const help = 'only named format arguments with the name of one of the generic types are allowed in this context';
      lint(span, 'positional format arguments are not allowed here', help);
    }
  }
}

function lintMalformed(cx: AttrContext, span: Span): false {
  cx.site.lint('malformed_diagnostic_attributes', span, `malformed \`${shortName(cx)}\` attribute`, (diag) =>
    diag.label(span, 'invalid option found here').help('only `message`, `note` and `label` are allowed as options'),
  );
  return false;
}

function shortName({ name }: AttrContext): string {
  return name.replace(/^diagnostic::|^rustc_/, '');
}

function optionsOf(cx: AttrContext, meta: MetaItem): readonly MetaItemInner[] {
  if (meta.kind === 'List' && meta.items.length > 0) return meta.items;
  if (meta.kind === 'NameValue') lintMalformed(cx, cx.attr.span);
  else {
    cx.site.lint(
      'malformed_diagnostic_attributes',
      cx.attr.span,
      `missing options for \`${shortName(cx)}\` attribute`,
      (diag) => diag.help('at least one of the `message`, `note` and `label` options are expected'),
    );
  }
  return [];
}

function lintRepeated({ site }: AttrContext, key: string, first: Span, later: Span): void {
  site.lint(
    'malformed_diagnostic_attributes',
    later,
    `\`${key}\` is ignored due to previous definition of \`${key}\``,
    (diag) =>
      diag
        .label(first, `\`${key}\` is first declared here`)
        .label(later, `\`${key}\` is later redundantly declared here`),
  );
}

const parseOptions: AttrParser = (cx, meta) => {
  const own = new Map<string, Span>();
  for (const option of optionsOf(cx, meta)) {
    const key = metaName(option) ?? '';
    const first = own.get(key);
    if (option.kind !== 'NameValue' || metaValueStr(option) === undefined || !isListed('message label note', key))
      lintMalformed(cx, option.span);
    else if (first) lintRepeated(cx, key, first, option.span);
    else {
      if (key !== 'note') own.set(key, option.span);
      checkFormatString(cx, option.lit);
    }
  }
  for (const [key, span] of own) {
    const first = cx.site.seen.get(`${cx.name} ${key}`);
    if (first) lintRepeated(cx, key, first, span);
    else cx.site.seen.set(`${cx.name} ${key}`, span);
  }
  return true;
};

function invalid(cx: AttrContext, span: Span, message: string, label: string, note?: string): false {
  const diag = cx.sess.dcx.error(span, message).code('E0232').label(span, label);
  (note ? diag.note(note) : diag).emit();
  return false;
}

function checkCondition(cx: AttrContext, condition: MetaItemInner): boolean {
  if (condition.kind === 'Lit')
    return invalid(cx, condition.span, 'literals inside `on`-clauses are not supported', 'unexpected literal here');
  const name = metaName(condition);
  const { span } = condition.path;
  if (name === undefined) {
    return invalid(
      cx,
      span,
      'expected an identifier inside this `on`-clause',
      `expected an identifier here, not \`${pathToString(condition.path)}\``,
    );
  }
  if (condition.kind === 'NameValue') return true;
  if (condition.kind === 'Word') {
    const label = `expected one of the \`crate_local\`, \`direct\` or \`from_desugaring\` flags, not \`${name}\``;
    return (
      isListed('crate_local direct from_desugaring', name) || invalid(cx, span, 'invalid flag in `on`-clause', label)
    );
  }
  if (!isListed('any all not', name))
    return invalid(
      cx,
      span,
      'this predicate is invalid',
      `expected one of \`any\`, \`all\` or \`not\` here, not \`${name}\``,
    );
  if (name === 'not' && condition.items.length !== 1) {
    return invalid(
      cx,
      cx.argsSpan(condition),
      'expected a single predicate in `not(..)`',
      'unexpected quantity of predicates here',
    );
  }
  return condition.items.every((inner) => checkCondition(cx, inner));
}

function checkInternalOptions(cx: AttrContext, options: readonly MetaItemInner[], isRoot: boolean): void {
  const noValue = (span: Span) =>
    invalid(
      cx,
      span,
      'this attribute must have a value',
      'expected value here',
      'e.g. `#[rustc_on_unimplemented(message="foo")]`',
    );
  const seen = new Set<string>();
  for (const option of options) {
    const key = metaName(option) ?? '';
    if (key === 'on' && isRoot && option.kind === 'List') {
      const [condition, ...rest] = option.items;
      if (!condition)
        invalid(cx, option.span, 'empty `on`-clause in `#[rustc_on_unimplemented]`', 'empty `on`-clause here');
      else if (rest.length === 0) noValue(option.span);
      else if (checkCondition(cx, condition)) checkInternalOptions(cx, rest, false);
    } else if (option.kind === 'NameValue' && isListed('message label note parent_label', key) && !seen.has(key)) {
      if (key !== 'note') seen.add(key);
      checkFormatString(cx, option.lit);
    } else if (key !== 'append_const_msg') noValue(option.span);
  }
}

export const DIAGNOSTIC_PARSERS: Readonly<Record<string, AttrParser>> = {
  'diagnostic::on_unimplemented': (cx, meta) => cx.site.target !== 'Trait' || parseOptions(cx, meta),
  'diagnostic::on_const': (cx, meta) => !cx.sess.features.enabled('diagnostic_on_const') || parseOptions(cx, meta),
  'diagnostic::do_not_recommend'({ site, attr }, meta) {
    if (meta.kind !== 'Word')
      site.lint(
        'malformed_diagnostic_attributes',
        attr.span,
        '`#[diagnostic::do_not_recommend]` does not expect any arguments',
      );
    return true;
  },
  rustc_on_unimplemented(cx, meta) {
    checkInternalOptions(cx, optionsOf(cx, meta), true);
    return true;
  },
};
