// The arguments of `#[doc]`. Most mistakes in them are only warnings.

import { isBuiltinAttr } from '../../options/builtin-attrs.ts';
import { featureError } from '../../options/feature-error.ts';
import { PHASED_OUT } from '../../options/lints.ts';
import type { Decorate } from '../../options/session.ts';
import { isListed } from '../../options/word-list.ts';
import type { Span } from '../../span/span.ts';
import type { MetaItem, MetaItemInner } from '../../syntax/ast.ts';
import { metaName, metaValueStr } from '../../syntax/attr.ts';
import { isReserved } from '../../syntax/keywords.ts';
import type { AttrContext, AttrParser } from '../context.ts';

const SWITCHES = 'hidden inline no_inline masked notable_trait fake_variadic search_unbox';
const CRATE_STRINGS = 'html_favicon_url html_logo_url html_playground_url html_root_url issue_tracker_base_url';
const OBSOLETE_ISSUE = 'issue #44136 <https://github.com/rust-lang/rust/issues/44136>';

function warn(cx: AttrContext, span: Span, message: string, decorate?: Decorate): false {
  cx.site.lint('invalid_doc_attributes', span, message, decorate);
  return false;
}

function phaseOut(cx: AttrContext, span: Span, message: string): false {
  return warn(cx, span, message, (diag) => diag.warn(PHASED_OUT));
}

function hasNoArgs(cx: AttrContext, item: MetaItem): boolean {
  return item.kind === 'Word' || phaseOut(cx, cx.argsSpan(item), "didn't expect any arguments here");
}

function stringOf(cx: AttrContext, item: MetaItemInner): string | undefined {
  const value = metaValueStr(item);
  if (item.kind === 'NameValue' && value === undefined) phaseOut(cx, item.lit.span, 'malformed `doc` attribute input');
  else if (value === undefined)
    phaseOut(cx, item.kind === 'List' ? cx.argsSpan(item) : item.span, 'expected this to be of the form `... = "..."`');
  return value;
}

function isOnCrate(cx: AttrContext, span: Span): boolean {
  return (
    cx.site.target === 'Crate' ||
    warn(cx, span, 'this attribute can only be applied at the crate level', (diag) =>
      diag.note(
        'read <https://doc.rust-lang.org/nightly/rustdoc/the-doc-attribute.html#at-the-crate-level> for more information',
      ),
    )
  );
}

export const parseDoc: AttrParser = (cx, meta) => {
  if (meta.kind === 'Word') return cx.lintIllFormed('invalid_doc_attributes');
  if (meta.kind === 'NameValue')
    return meta.lit.value.kind === 'Str' || phaseOut(cx, meta.lit.span, 'malformed `doc` attribute input');
  for (const item of meta.items) {
    if (item.kind === 'Lit') stringOf(cx, item);
    else parseArgument(cx, item, item.path.segments.map(({ ident }) => ident.name).join('::'));
  }
  return true;
};

function parseArgument(cx: AttrContext, item: MetaItem, key: string): void {
  const { span } = item.path;
  if (isListed(SWITCHES, key)) hasNoArgs(cx, item);
  else if (key === 'html_no_source' || key === 'rust_logo') {
    if (
      hasNoArgs(cx, item) &&
      isOnCrate(cx, span) &&
      key === 'rust_logo' &&
      !cx.sess.features.enabled('rustdoc_internals')
    ) {
      featureError(
        cx.sess,
        'rustdoc_internals',
        span,
        'the `#[doc(rust_logo)]` attribute is used for Rust branding',
      ).emit();
    }
  } else if (isListed(CRATE_STRINGS, key)) {
    if (stringOf(cx, item) !== undefined) isOnCrate(cx, span);
  } else if (key === 'alias') parseAlias(cx, item);
  else if (key === 'keyword' || key === 'attribute') parseDocumentedName(cx, item, key);
  else if (key === 'test') parseTestOptions(cx, item);
  else if (key === 'cfg') {
    const predicate = cx.singleArgument(item);
    if (predicate) cx.isPredicate(predicate);
  } else if (key === 'auto_cfg') parseAutoCfg(cx, item);
  else warn(cx, span, `unknown \`doc\` attribute \`${key}\``, explainUnknown(cx, item, key));
}

function parseAutoCfg(cx: AttrContext, item: MetaItem): void {
  if (item.kind === 'NameValue' && item.lit.value.kind !== 'Bool')
    warn(cx, item.lit.span, 'expected boolean for `#[doc(auto_cfg = ...)]`');
  for (const rule of item.kind === 'List' ? item.items : []) {
    const name = metaName(rule);
    const subject = `\`#![doc(auto_cfg(${name}(...)))]\``;
    if (name !== 'hide' && name !== 'show')
      warn(cx, rule.span, 'only `hide` or `show` are allowed in `#[doc(auto_cfg(...))]`');
    else if (rule.kind !== 'List') warn(cx, rule.span, `${subject} expects a list of items`);
    else {
      for (const option of rule.items) {
        if (option.kind === 'NameValue') cx.string(option.lit);
        else if (option.kind !== 'Word')
          warn(cx, option.span, `${subject} only accepts identifiers or key/value items`);
      }
    }
  }
}

function explainUnknown(cx: AttrContext, item: MetaItem, key: string): Decorate {
  const { span } = item.path;
  const file = metaValueStr(item);
  return (diag) => {
    if (key === 'spotlight') {
      diag.note('`doc(spotlight)` was renamed to `doc(notable_trait)`').note('`doc(spotlight)` is now a no-op');
      diag.suggest(span, 'use `notable_trait` instead', 'notable_trait', 'MachineApplicable', 'short');
    } else if (key === 'include' && file !== undefined) {
      const fixed = `#${cx.attr.style === 'Inner' ? '!' : ''}[doc = include_str!("${file}")]`;
      diag.suggest(span, 'use `doc = include_str!` instead', fixed, 'MaybeIncorrect');
    } else if (isListed('passes no_default_passes plugins', key)) {
      const also = key === 'plugins' ? ' and CVE-2018-1000622 <https://nvd.nist.gov/vuln/detail/CVE-2018-1000622>' : '';
      diag
        .label(span, 'no longer functions')
        .note(`\`doc\` attribute \`${key}\` no longer functions; see ${OBSOLETE_ISSUE}${also}`);
      diag.note(`\`doc(${key})\` is now a no-op`);
    }
  };
}

function parseAlias(cx: AttrContext, item: MetaItem): void {
  if (item.kind === 'Word') {
    cx.error(
      item.span,
      'doc alias attribute expects a string `#[doc(alias = "a")]` or a list of strings `#[doc(alias("a", "b"))]`',
    );
    return;
  }
  const subject = '`#[doc(alias = "...")]`';
  for (const lit of item.kind === 'List' ? item.items : [item.lit]) {
    const alias = cx.string(lit);
    if (alias === undefined) continue;
    const { span } = lit;
    const bad = /["']|[^\S ]/.exec(alias)?.[0];
    const earlier = cx.site.seen.get(`alias ${alias}`);
    if (alias === '') cx.error(span, `${subject} attribute cannot have empty value`);
    else if (bad)
      cx.error(
        span,
        `'${bad === '"' ? bad : bad === "'" ? "\\'" : JSON.stringify(bad).slice(1, -1)}' character isn't allowed in ${subject}`,
      );
    else if (alias !== alias.trim()) cx.error(span, `${subject} cannot start or end with ' '`);
    else if (cx.site.target === 'Crate')
      cx.error(span, '`#![doc(alias = "...")]` isn\'t allowed as a crate-level attribute');
    else if (earlier)
      cx.site.lint('unused_attributes', span, 'doc alias is duplicated', (diag) =>
        diag.label(earlier, 'first defined here'),
      );
    else cx.site.seen.set(`alias ${alias}`, span);
  }
}

/** Whether `#[doc(keyword)]` or `#[doc(attribute)]` may have this name. */
export function isDocumentable(isKeyword: boolean, name = ''): boolean {
  return isKeyword ? isReserved(name, 2024) || isListed('union SelfTy auto raw safe', name) : isBuiltinAttr(name);
}

function parseDocumentedName(cx: AttrContext, item: MetaItem, key: 'keyword' | 'attribute'): void {
  const name = stringOf(cx, item);
  if (name === undefined || item.kind !== 'NameValue') return;

  const what = key === 'keyword' ? 'keyword' : 'builtin attribute';
  if (!isDocumentable(key === 'keyword', name)) {
    cx.sess.dcx
      .error(item.lit.span, `nonexistent ${what} \`${name}\` used in \`#[doc(${key} = "...")]\``)
      .help(`only existing ${what}s are allowed in core/std`)
      .emit();
  } else if (cx.site.target === 'Crate')
    cx.error(item.path.span, `\`#![doc(${key} = "...")]\` isn't allowed as a crate-level attribute`);
}

function parseTestOptions(cx: AttrContext, item: MetaItem): void {
  if (item.kind !== 'List') {
    warn(cx, item.kind === 'Word' ? item.span : cx.argsSpan(item), '`#[doc(test(...)]` takes a list of attributes');
    return;
  }
  for (const option of item.items) {
    const key = metaName(option);
    if (option.kind === 'Lit') phaseOut(cx, option.span, 'malformed `doc` attribute input');
    else if (key === 'no_crate_inject') {
      if (hasNoArgs(cx, option)) isOnCrate(cx, option.path.span);
    } else if (key !== 'attr') warn(cx, option.path.span, `unknown \`doc(test)\` attribute \`${key}\``);
    else if (option.kind !== 'List') phaseOut(cx, cx.attr.span, 'malformed `doc` attribute input');
  }
}
