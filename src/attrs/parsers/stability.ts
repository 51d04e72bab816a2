// The arguments of `#[deprecated]` and of the standard library's stability attributes.

import { parseVersion } from '../../options/version.ts';
import type { MetaItem } from '../../syntax/ast.ts';
import { metaName } from '../../syntax/attr.ts';
import type { AttrContext, AttrParser, Site } from '../context.ts';

function checkSince(cx: AttrContext, since: string | undefined, placeholder: string): void {
  if (since === undefined) cx.error(cx.attr.span, "missing 'since'", 'E0542');
  else if (since !== placeholder && !parseVersion(since)) {
    cx.error(cx.attr.span, `'since' must be a Rust version number, such as "1.31.0"`);
  }
}

const parseDeprecated: AttrParser = (cx, meta) => {
  const { features, dcx, isNightly } = cx.sess;
  let values: Map<string, string> | undefined = new Map();
  if (meta.kind === 'NameValue') {
    const note = cx.value(meta);
    values = note === undefined ? undefined : values.set('note', note);
  } else if (meta.kind === 'List') {
    const suggestion = meta.items.find((item) => metaName(item) === 'suggestion');
    if (suggestion && !features.enabled('deprecated_suggestion')) {
      const diag = dcx.error(suggestion.span, 'suggestions on deprecated items are unstable');
      if (isNightly) diag.help('add `#![feature(deprecated_suggestion)]` to the crate root');
      diag.note('see #94785 for more details').emit();
    }
    const hasSuggestions = suggestion || features.enabled('deprecated_suggestion');
    values = cx.keyValues(
      meta.items,
      hasSuggestions ? ['since', 'note', 'suggestion'] : ['since', 'note'],
      ({ span }) => span,
    );
  }
  if (!values || !features.enabled('staged_api')) return values !== undefined;
  checkSince(cx, values.get('since'), 'TBD');
  return values.has('note') || cx.error(cx.attr.span, "missing 'note'", 'E0543');
};

function checkFeature(cx: AttrContext, feature: string | undefined): boolean {
  if (feature === undefined) return cx.error(cx.attr.span, "missing 'feature'", 'E0546');
  return (
    /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(feature) ||
    cx.error(cx.attr.span, "'feature' is not an identifier", 'E0546')
  );
}

const keySpan = ({ path }: MetaItem) => path.span;

const parseStable: AttrParser = (cx, meta) => {
  const items = cx.list(meta);
  const values = items && cx.keyValues(items, ['feature', 'since'], keySpan);
  if (!values) return false;
  const isValid = checkFeature(cx, values.get('feature'));
  checkSince(cx, values.get('since'), 'CURRENT_RUSTC_VERSION');
  return isValid;
};

const parseUnstable: AttrParser = (cx, meta) => {
  const written = cx.list(meta);
  const items = written?.filter((item) => metaName(item) !== 'soft');
  if (items?.length !== written?.length) cx.error(cx.argsSpan(meta), '`soft` should not have any arguments');
  const values =
    items && cx.keyValues(items, ['feature', 'reason', 'issue', 'soft', 'implied_by', 'old_name'], keySpan);
  if (!values) return false;
  const issue = items.find((item) => metaName(item) === 'issue');
  if (issue && !checkIssue(cx, issue as MetaItem, values.get('issue') ?? '')) return false;
  const isValid = checkFeature(cx, values.get('feature'));
  return issue ? isValid : cx.error(cx.attr.span, "missing 'issue'", 'E0547');
};

function checkIssue(cx: AttrContext, item: MetaItem, issue: string): boolean {
  if (issue === 'none' || item.kind !== 'NameValue') return true;
  let problem: string | undefined;
  if (issue === '') problem = 'cannot parse integer from empty string';
  else if (!/^\+?\d+$/.test(issue)) problem = 'invalid digit found in string';
  else if (Number(issue) === 0) problem = '`issue` must not be "0", use "none" instead';
  else if (Number(issue) >= 2 ** 32) problem = 'number too large to fit in target type';
  if (!problem) return true;
  cx.sess.dcx
    .error(item.span, '`issue` must be a non-zero numeric string or "none"')
    .code('E0545')
    .label(item.lit.span, problem)
    .emit();
  return false;
}

/** Only for crates with `staged_api`. A target has at most one attribute of each `slot`. */
function staged(parser: AttrParser, slot?: string): AttrParser {
  return (cx, meta) => {
    const { sess, attr, site } = cx;
    if (!sess.features.allows('staged_api', attr.span)) {
      return cx.error(attr.span, 'stability attributes may not be used outside of the standard library', 'E0734');
    }
    if (slot && site.seen.has(slot)) return cx.error(attr.span, 'multiple stability levels', 'E0544');
    const isValid = parser(cx, meta);
    if (isValid && slot) site.seen.set(slot, attr.span);
    return isValid;
  };
}

export function checkPromotable({ sess, seen, span }: Site): void {
  if (seen.has('const stability')) return;
  const message =
    '`rustc_promotable` attribute must be paired with either a `rustc_const_unstable` or a `rustc_const_stable` attribute';
  sess.dcx.error(span, message).code('E0717').emit();
}

export const STABILITY_PARSERS: Readonly<Record<string, AttrParser>> = {
  deprecated: parseDeprecated,
  stable: staged(parseStable, 'stability'),
  unstable: staged(parseUnstable, 'stability'),
  rustc_const_stable: staged(parseStable, 'const stability'),
  rustc_const_unstable: staged(parseUnstable, 'const stability'),
  rustc_default_body_unstable: staged(parseUnstable, 'body stability'),
  rustc_allowed_through_unstable_modules: staged((cx, meta) => cx.value(meta) !== undefined),
  rustc_promotable: staged(() => true, 'promotable'),
  unstable_feature_bound: staged((cx, meta) => cx.list(meta) !== undefined),
};
