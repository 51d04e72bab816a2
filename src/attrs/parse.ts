// Parses the built-in attributes of one target: their safety, arguments, repetition and placement.

import { unsupported } from '../diagnostics/abort.ts';
import type { Diag } from '../diagnostics/diagnostic.ts';
import { reportWrongDelimiters } from '../expand/errors/cfg.ts';
import { parseMetaArgs } from '../expand/meta-args.ts';
import { builtinAttr } from '../options/builtin-attrs.ts';
import type { Session } from '../options/session.ts';
import { entryOf, isListed } from '../options/word-list.ts';
import type { Attribute, MetaItem, MetaItemInner, NormalAttr } from '../syntax/ast.ts';
import { attrMeta, attrName, diagnosticOptions } from '../syntax/attr.ts';
import { checkedLitValue } from '../syntax/checked-literal.ts';
import { AttrContext, type AttrParser, type Site } from './context.ts';
import { CODEGEN_PARSERS } from './parsers/codegen.ts';
import { parseDoc } from './parsers/doc.ts';
import { GENERAL_PARSERS } from './parsers/general.ts';
import { parseLink } from './parsers/link.ts';
import { DIAGNOSTIC_PARSERS } from './parsers/on-unimplemented.ts';
import { parseRepr } from './parsers/repr.ts';
import { checkPromotable, STABILITY_PARSERS } from './parsers/stability.ts';
import { checkRepetition } from './repetition.ts';
import { checkTarget } from './targets.ts';

const PARSERS: Readonly<Record<string, AttrParser>> = {
  ...GENERAL_PARSERS,
  ...CODEGEN_PARSERS,
  ...STABILITY_PARSERS,
  ...DIAGNOSTIC_PARSERS,
  doc: parseDoc,
  link: parseLink,
  repr: parseRepr,
};

/** These are read where they take effect, and their shape is checked along with the AST. */
export function isReadElsewhere(name: string): boolean {
  return isListed('allow cfg cfg_attr deny expect forbid warn', name);
}

export function fullName({ item }: NormalAttr): string {
  return item.path.segments.map(({ ident }) => ident.name).join('::');
}

/** Returns the attributes that are too malformed to count. */
export function parseAttributeList(site: Site, attrs: readonly Attribute[]): Attribute[] {
  const rejected: Attribute[] = [];
  for (const attr of attrs) {
    if (attr.kind === 'DocComment') continue;
    const name = fullName(attr);
    checkSafety(site, attr, name);
    const rules =
      builtinAttr(name) ??
      (entryOf(PARSERS, name) &&
        (name.endsWith('do_not_recommend') ? ({ repeat: 'warn', lastWins: true } as const) : {}));
    if (!rules || isReadElsewhere(name)) continue;
    const takesAnyTokens = name.startsWith('diagnostic::') || (name === 'rustc_dummy' && attr.item.args.kind !== 'Eq');
    const meta = takesAnyTokens ? lenientMeta(attr) : parseMeta(site.sess, attr);
    if (!meta) {
      rejected.push(attr);
      continue;
    }
    const cx = new AttrContext(site, attr, name, rules);
    if (parseArguments(cx, meta)) checkRepetition(cx);
    else rejected.push(attr);
    checkTarget(cx);
    if (rules.unmodelled && !site.sess.dcx.hasErrors) unsupported(attr.span, `the \`#[${name}]\` attribute`);
  }
  if (site.seen.has('promotable')) checkPromotable(site);
  return rejected;
}

export function parseArguments(cx: AttrContext, meta: MetaItem): boolean {
  const parser = entryOf(PARSERS, cx.name);
  if (parser) return parser(cx, meta);
  const { forms } = cx.rules;
  // A bare word counts even with arguments that it should not have.
  if (!forms) cx.noArgs(meta);
  if (!forms?.length) return true;
  if (forms.every((form) => form.startsWith(' ='))) return cx.value(meta) !== undefined;
  return forms.includes('') || cx.list(meta) !== undefined;
}

/** Arguments that do not parse count as none. */
function lenientMeta(attr: NormalAttr): MetaItem {
  const { path, args } = attr.item;
  const meta = args.kind === 'Delimited' ? undefined : attrMeta(attr);
  return meta ?? { kind: 'List', unsafety: undefined, path, span: attr.span, items: diagnosticOptions(attr) };
}

/** Undefined after an error. */
export function parseMeta(
  sess: Session,
  { item: { unsafety, path, args, span: whole } }: NormalAttr,
  parseList = parseMetaArgs,
): MetaItem | undefined {
  const upTo = (end: { readonly hi: number }) => ({
    unsafety,
    path,
    span: unsafety ? path.span.withHi(end.hi) : whole,
  });
  if (args.kind === 'Empty') return { ...upTo(path.span), kind: 'Word' };
  if (args.kind === 'Eq') {
    const { expr } = args;
    const value = expr.kind === 'Lit' ? checkedLitValue(sess, expr.lit, expr.span) : undefined;
    if (expr.kind !== 'Lit' || !value) {
      sess.dcx.error(expr.span, 'attribute value must be a literal').emit();
      return undefined;
    }
    if (expr.lit.suffix !== undefined && value.kind !== 'Err') {
      sess.dcx
        .error(expr.span, 'suffixed literals are not allowed in attributes')
        .help(
          'instead of using a suffixed literal (`1u8`, `1.0f32`, etc.), use an unsuffixed version (`1`, `1.0`, etc.)',
        )
        .emit();
      return undefined;
    }
    return { ...upTo(expr.span), kind: 'NameValue', lit: { kind: 'Lit', token: expr.lit, value, span: expr.span } };
  }
  if (args.delim !== 'Parenthesis') return reportWrongDelimiters(sess, args, 'meta list');
  const items = parseList(sess, args);
  return items && !items.some(hasInvalidLiteral) ? { ...upTo(args.span), kind: 'List', items } : undefined;
}

function hasInvalidLiteral(item: MetaItemInner): boolean {
  if (item.kind === 'List') return item.items.some(hasInvalidLiteral);
  return item.kind !== 'Word' && (item.kind === 'Lit' ? item : item.lit).value.kind === 'Err';
}

function checkSafety({ sess, lint }: Site, attr: NormalAttr, name: string): void {
  const { unsafety, path, span } = attr.item;
  const since = builtinAttr(attrName(attr))?.unsafeSince;
  if (unsafety && since === undefined) {
    sess.dcx
      .error(unsafety.span, `\`${name === 'unsafe' ? 'r#unsafe' : name}\` is not an unsafe attribute`)
      .label(unsafety.span, 'this is not an unsafe attribute')
      .note('extraneous unsafe is not allowed in attributes')
      .emit();
  } else if (!unsafety && since !== undefined) {
    const message = 'unsafe attribute used without unsafe';
    const advise = (diag: Diag) =>
      diag.label(path.span, 'usage of unsafe attribute').suggestEdits(
        'wrap the attribute in `unsafe(...)`',
        [
          [span.shrinkToLo(), 'unsafe('],
          [span.shrinkToHi(), ')'],
        ],
        'MachineApplicable',
      );
    if (sess.sourceMap.editionOf(path.span) >= since) advise(sess.dcx.error(path.span, message)).emit();
    else lint('unsafe_attr_outside_unsafe', path.span, message, advise);
  }
}
