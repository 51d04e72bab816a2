// One attribute as it is being parsed, and the ways of saying that its arguments are malformed.

import type { Diag, Spans } from '../diagnostics/diagnostic.ts';
import type { BuiltinAttribute, Target } from '../options/attribute-rules.ts';
import type { LintName } from '../options/lints.ts';
import type { Decorate, Session } from '../options/session.ts';
import type { Span } from '../span/span.ts';
import type { MetaItem, MetaItemInner, MetaItemLit, NormalAttr } from '../syntax/ast.ts';
import { isEmbedded, metaName } from '../syntax/attr.ts';

/** What a list of attributes is attached to. */
export interface Site {
  readonly sess: Session;
  readonly target: Target;
  readonly span: Span;
  lint(name: LintName, spans: Spans, message: string, decorate?: Decorate): void;
  /** What the site's earlier attributes have set, by a key of each parser's choosing. */
  readonly seen: Map<string, Span>;
}

/** Returns whether the attribute is well formed enough to count. */
export type AttrParser = (cx: AttrContext, meta: MetaItem) => boolean;

const MAX_SUGGESTED_FORMS = 3;

export function joinList(items: readonly string[], conjunction: string, serialComma: boolean): string {
  if (items.length < 2) return items.join('');
  const comma = serialComma && items.length > 2 ? ',' : '';
  return `${items.slice(0, -1).join(', ')}${comma} ${conjunction} ${items[items.length - 1]}`;
}

/** Each method that reports returns `false`, or `undefined` in place of a value. */
export class AttrContext {
  readonly sess: Session;

  constructor(
    readonly site: Site,
    readonly attr: NormalAttr,
    readonly name: string,
    readonly rules: BuiltinAttribute,
  ) {
    this.sess = site.sess;
  }

  /** The `(..)` or `= ..` after a name. */
  argsSpan({ path, span }: MetaItem): Span {
    const rest = span.withLo(path.span.hi);
    return rest.withLo(this.sess.sourceMap.takeWhile(rest, (char) => char.trim() === '').hi);
  }

  /** The attribute as it could have been written. */
  validForms(isBare = isEmbedded(this.attr)): string[] {
    const { style } = this.attr;
    const [open, close] = isBare ? ['', ''] : [style === 'Inner' ? '#![' : '#[', ']'];
    return (this.rules.forms ?? ['']).map((form) => open + this.name + form + close).sort();
  }

  error(span: Spans, message: string, code?: string): false {
    const diag = this.sess.dcx.error(span, message);
    (code ? diag.code(code) : diag).emit();
    return false;
  }

  malformed(code: string, span: Span | undefined, label = ''): false {
    const diag = this.malformedDiag(code);
    if (span) diag.label(span, label);
    if (this.rules.docs) diag.note(`for more information, visit <https://doc.rust-lang.org/${this.rules.docs}>`);
    const forms = this.validForms();
    if (forms.length > 0 && forms.length <= MAX_SUGGESTED_FORMS) {
      const advice =
        forms.length === 1
          ? 'must be of the form'
          : 'try changing it to one of the following valid forms of the attribute';
      diag.suggestAlternatives(
        advice,
        forms.map((form) => [[this.attr.span, form]]),
        'HasPlaceholders',
      );
    }
    diag.emit();
    return false;
  }

  private malformedDiag(code: string): Diag {
    return this.sess.dcx.error(this.attr.span, `malformed \`${this.name}\` attribute input`).code(code);
  }

  /** For a form that used to be accepted. */
  lintIllFormed(lint: LintName = 'ill_formed_attribute_input'): false {
    const forms = this.validForms().map((form) => `\`${form}\``);
    const message =
      forms.length === 1
        ? `attribute must be of the form ${forms[0]}`
        : `valid forms for the attribute are ${joinList(forms, 'and', true)}`;
    this.site.lint(lint, this.attr.span, message);
    return false;
  }

  lintEmptyList(): false {
    const { args } = this.attr.item;
    const [span, effect, advice] =
      this.rules.forms?.includes('') && args.kind === 'Delimited'
        ? [args.span, 'is equivalent to not using a list at all', 'remove these parentheses']
        : [this.attr.span, 'has no effect', 'remove this attribute'];
    this.site.lint('unused_attributes', span, 'unused attribute', (diag) =>
      diag.note(`using \`${this.name}\` with an empty list ${effect}`).suggest(span, advice, '', 'MachineApplicable'),
    );
    return false;
  }

  expectedOneOf(span: Span, choices: readonly string[], quote = '`'): false {
    const quoted = choices.map((choice) => quote + choice + quote);
    const label =
      quoted.length === 1
        ? `the only valid argument here is ${quoted[0]}`
        : `valid arguments are ${joinList(quoted, 'or', false)}`;
    return this.malformed('E0539', span, label);
  }

  expectedNameValue(span: Span, name: string | undefined): false {
    return this.malformed('E0539', span, `expected this to be of the form \`${name ?? '...'} = "..."\``);
  }

  expectedIdentifier(span: Span): false {
    return this.malformed('E0539', span, 'expected a valid identifier here');
  }

  unexpectedLiteral(span: Span): false {
    return this.malformed('E0565', span, "didn't expect a literal here");
  }

  duplicateKey(span: Span, key: string): false {
    return this.malformed('E0538', span, `found \`${key}\` used as a key more than once`);
  }

  noArgs(meta: MetaItem): boolean {
    return meta.kind === 'Word' || this.malformed('E0565', this.argsSpan(meta), "didn't expect any arguments here");
  }

  list(meta: MetaItem): readonly MetaItemInner[] | undefined {
    if (meta.kind === 'List') return meta.items;
    this.malformed('E0539', meta.kind === 'Word' ? this.attr.span : this.argsSpan(meta), 'expected this to be a list');
    return undefined;
  }

  singleArgument(meta: MetaItem): MetaItemInner | undefined {
    const items = this.list(meta);
    if (items?.length === 1) return items[0];
    if (items) this.malformed('E0805', this.argsSpan(meta), 'expected a single argument here');
    return undefined;
  }

  /** An argument that must be a string literal. */
  string(item: MetaItemInner): string | undefined {
    if (item.kind === 'Lit' && item.value.kind === 'Str') return item.value.value;
    if (item.kind === 'Lit' && item.value.kind === 'ByteStr') {
      this.malformedDiag('E0539')
        .note('expected a normal string literal, not a byte string literal')
        .suggest(this.sess.sourceMap.startPoint(item.span), 'consider removing the prefix', '', 'MaybeIncorrect')
        .emit();
    } else this.malformed('E0539', item.span, 'expected a string literal here');
    return undefined;
  }

  integer(item: MetaItemInner): bigint | undefined {
    if (item.kind === 'Lit' && item.value.kind === 'Int' && !item.value.suffix) return item.value.value;
    this.malformed('E0539', item.span, 'expected an integer literal here');
    return undefined;
  }

  /** An argument that must be a configuration predicate. */
  isPredicate(item: MetaItemInner): boolean {
    return item.kind !== 'Lit' || item.value.kind === 'Bool' || this.expectedIdentifier(item.span);
  }

  /** The literal of `name = literal`: the whole attribute, or one of its arguments. */
  literalOf(item: MetaItemInner): MetaItemLit | undefined {
    if (item.kind === 'NameValue') return item.lit;
    const isWhole = item.kind !== 'Lit' && item.path === this.attr.item.path;
    if (isWhole) this.malformed('E0539', undefined);
    else this.expectedNameValue(item.span, metaName(item));
    return undefined;
  }

  /** The string of `name = "string"`. */
  value(item: MetaItemInner): string | undefined {
    const lit = this.literalOf(item);
    return lit && this.string(lit);
  }

  /** Reads `key = "string"` arguments, each at most once. */
  keyValues(
    items: readonly MetaItemInner[],
    keys: readonly string[],
    blameRepeat: (item: MetaItem) => Span,
  ): Map<string, string> | undefined {
    const values = new Map<string, string>();
    for (const item of items) {
      const key = metaName(item) ?? '';
      if (item.kind === 'Lit') this.unexpectedLiteral(item.span);
      else if (!keys.includes(key)) this.expectedOneOf(item.span, keys);
      else if (values.has(key)) this.duplicateKey(blameRepeat(item), key);
      else {
        const value = this.value(item);
        if (value === undefined) return undefined;
        values.set(key, value);
        continue;
      }
      return undefined;
    }
    return values;
  }
}
