// The arguments of the attributes about the crate, macros, tests and diagnostics.

import { CRATE_TYPES } from '../../options/options.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { MetaItem, MetaItemInner } from '../../syntax/ast.ts';
import { metaName } from '../../syntax/attr.ts';
import { isPathSegmentKeyword } from '../../syntax/keywords.ts';
import type { AttrContext, AttrParser } from '../context.ts';
import { reportRepeat } from '../repetition.ts';

const MAX_USIZE = 2n ** 64n - 1n;

const parseLimit: AttrParser = (cx, meta) => {
  const text = cx.value(meta);
  if (text === undefined || meta.kind !== 'NameValue') return false;
  const isNumber = /^\+?\d+$/.test(text);
  if (isNumber && BigInt(text) <= MAX_USIZE) return true;
  const label = isNumber
    ? '`limit` is too large'
    : text === ''
      ? '`limit` must be a non-negative integer'
      : 'not a valid integer';
  cx.sess.dcx.error(cx.attr.span, '`limit` must be a non-negative integer').label(meta.lit.span, label).emit();
  return false;
};

const parseCrateType: AttrParser = (cx, meta) => {
  const type = cx.value(meta);
  if (type === undefined || meta.kind !== 'NameValue') return false;
  const { span } = meta.lit;
  if (!CRATE_TYPES.some((known) => known === type) && cx.site.target === 'Crate') {
    cx.site.lint('unknown_crate_types', span, 'invalid `crate_type` value', (diag) => {
      const similar = findBestMatchForName(
        CRATE_TYPES.filter((known) => known !== 'sdylib'),
        type,
      );
      if (similar) diag.suggest(span, 'did you mean', `"${similar}"`, 'MaybeIncorrect');
    });
  }
  return true;
};

function oneOfStrings(...choices: string[]): AttrParser {
  return (cx, meta) => {
    const lit = cx.literalOf(meta);
    if (!lit) return false;
    return (lit.value.kind === 'Str' && choices.includes(lit.value.value)) || cx.expectedOneOf(lit.span, choices, '"');
  };
}

export function oneOfWords(...choices: string[]): AttrParser {
  return (cx, meta) => {
    const item = cx.singleArgument(meta);
    return item !== undefined && (choices.includes(metaName(item) ?? '') || cx.expectedOneOf(item.span, choices));
  };
}

function isIdentifier(cx: AttrContext, item: MetaItemInner): boolean {
  if (item.kind !== 'Lit' && !cx.noArgs(item)) return false;
  return metaName(item) !== undefined || cx.expectedIdentifier(item.span);
}

/** A list of plain names. */
const parseNames: AttrParser = (cx, meta) => {
  const items = cx.list(meta);
  if (items?.length === 0) cx.lintEmptyList();
  for (const item of items ?? []) isIdentifier(cx, item);
  return items !== undefined;
};

function isListOrWord(cx: AttrContext, meta: MetaItem): boolean {
  return meta.kind !== 'NameValue' || cx.malformed('E0539', cx.argsSpan(meta), 'expected a list or no arguments here');
}

/** `#[name]` or `#[name = "text"]`. */
const parseOptionalText: AttrParser = (cx, meta) => {
  if (meta.kind === 'List') return cx.malformed('E0539', cx.argsSpan(meta), "didn't expect a list here");
  return meta.kind === 'Word' || cx.value(meta) !== undefined;
};

const parseFeatureNames: AttrParser = (cx, meta) => {
  if (meta.kind !== 'List') return cx.error(cx.attr.span, `\`${cx.name}\` expects a list of feature names`);
  for (const item of meta.items)
    if (metaName(item) === undefined) cx.error(item.span, `\`${cx.name}\` expects feature names`);
  return true;
};

const parseDeriveName: AttrParser = (cx, meta) => {
  if (meta.kind === 'Word' && cx.name === 'rustc_builtin_macro') return true;
  const items = cx.list(meta);
  if (!items) return false;
  const [name, helpers, extra] = items;
  if (!name) return cx.malformed('E0539', cx.argsSpan(meta), 'expected at least 1 argument here');
  if (name.kind === 'Lit') return cx.unexpectedLiteral(name.span);
  if (!isIdentifier(cx, name)) return false;
  if (isPathSegmentKeyword(metaName(name) ?? '')) return cx.expectedIdentifier(name.span);
  if (!helpers) return true;
  if (helpers.kind === 'Lit') return cx.unexpectedLiteral(helpers.span);
  if (metaName(helpers) !== 'attributes') return cx.expectedOneOf(helpers.span, ['attributes']);
  if (helpers.kind !== 'List') return cx.malformed('E0539', helpers.span, 'expected this to be a list');
  if (!helpers.items.every((helper) => isIdentifier(cx, helper))) return false;
  return !extra || cx.malformed('E0565', extra.span, "didn't expect any arguments here");
};

const parseVisualizer: AttrParser = (cx, meta) => {
  const item = cx.singleArgument(meta);
  if (!item) return false;
  if (item.kind === 'Lit') return cx.expectedNameValue(item.span, undefined);
  const keys = ['natvis_file', 'gdb_script_file'];
  if (!keys.includes(metaName(item) ?? '')) return cx.expectedOneOf(item.path.span, keys);
  return cx.value(item) !== undefined;
};

const parseMethodDispatchSkips: AttrParser = (cx, meta) => {
  const items = cx.list(meta);
  if (items?.length === 0) return cx.malformed('E0539', cx.argsSpan(meta), 'expected at least 1 argument here');
  const seen = new Set<string>();
  for (const item of items ?? []) {
    const key = metaName(item) ?? '';
    if (item.kind === 'Lit') cx.unexpectedLiteral(item.span);
    else {
      cx.noArgs(item);
      if (key !== 'array' && key !== 'boxed_slice') cx.expectedOneOf(item.path.span, ['array', 'boxed_slice']);
      else if (seen.has(key)) cx.duplicateKey(item.span, key);
      seen.add(key);
    }
  }
  return items !== undefined;
};

const parseInteger: AttrParser = (cx, meta) => {
  const item = cx.singleArgument(meta);
  return item !== undefined && cx.integer(item) !== undefined;
};

export const GENERAL_PARSERS: Readonly<Record<string, AttrParser>> = {
  allow_internal_unstable: parseFeatureNames,
  collapse_debuginfo(cx, meta) {
    const [item] = meta.kind === 'List' && meta.items.length === 1 ? meta.items : [];
    if (item?.kind === 'Lit') return cx.unexpectedLiteral(item.span);
    if (item) cx.noArgs(item);
    return oneOfWords('yes', 'no', 'external')(cx, meta);
  },
  crate_type: parseCrateType,
  debugger_visualizer: parseVisualizer,
  feature: parseNames,
  ignore: (cx, meta) =>
    meta.kind === 'Word' || (meta.kind === 'NameValue' && meta.lit.value.kind === 'Str') || cx.lintIllFormed(),
  macro_export(cx, meta) {
    if (meta.kind !== 'List') return isListOrWord(cx, meta);
    const isValid = meta.items.length === 1 && metaName(meta.items[0]) === 'local_inner_macros';
    return isValid || cx.lintIllFormed('invalid_macro_export_arguments');
  },
  macro_use(cx, meta) {
    if (meta.kind === 'NameValue') return isListOrWord(cx, meta);
    if (meta.kind === 'List') parseNames(cx, meta);
    // Lists of names add up, but beside an attribute that takes every macro any other is unused.
    const { seen } = cx.site;
    const all = seen.get('every macro');
    if (all) reportRepeat(cx, cx.attr.span, all);
    else if (meta.kind === 'List') seen.set(`some macros ${seen.size}`, cx.attr.span);
    else {
      for (const [key, list] of seen) if (key.startsWith('some macros')) reportRepeat(cx, list, cx.attr.span);
      seen.set('every macro', cx.attr.span);
    }
    return false;
  },
  move_size_limit: parseLimit,
  must_not_suspend: parseOptionalText,
  must_use: parseOptionalText,
  pattern_complexity_limit: parseLimit,
  proc_macro_derive: parseDeriveName,
  recursion_limit: parseLimit,
  reexport_test_harness_main: (cx, meta) =>
    meta.kind === 'Word' ? cx.expectedNameValue(meta.span, cx.name) : cx.value(meta) !== undefined,
  register_tool: parseNames,
  rustc_allow_const_fn_unstable: parseFeatureNames,
  rustc_builtin_macro: parseDeriveName,
  rustc_confusables(cx, meta) {
    const items = cx.list(meta);
    if (items?.length === 0) cx.error(cx.attr.span, 'expected at least one confusable name');
    for (const item of items ?? []) cx.string(item);
    return true;
  },
  rustc_layout_scalar_valid_range_end: parseInteger,
  rustc_layout_scalar_valid_range_start: parseInteger,
  rustc_legacy_const_generics(cx, meta) {
    const items = cx.list(meta);
    if (items?.length === 0) return cx.malformed('E0539', cx.argsSpan(meta), 'expected at least 1 argument here');
    return items?.map((item) => cx.integer(item)).every((index) => index !== undefined) ?? false;
  },
  rustc_macro_transparency: oneOfStrings('transparent', 'semiopaque', 'opaque'),
  rustc_must_implement_one_of(cx, meta) {
    const items = cx.list(meta);
    if (items && items.length < 2) return cx.malformed('E0539', cx.argsSpan(meta), 'expected 2 or more items');
    return items?.every((item) => isIdentifier(cx, item)) ?? false;
  },
  rustc_skip_during_method_dispatch: parseMethodDispatchSkips,
  should_panic(cx, meta) {
    if (meta.kind !== 'List') return meta.kind === 'Word' || cx.value(meta) !== undefined;
    const item = cx.singleArgument(meta);
    if (!item) return false;
    if (item.kind === 'Lit') return cx.expectedNameValue(item.span, 'expected');
    return metaName(item) === 'expected'
      ? cx.value(item) !== undefined
      : cx.expectedOneOf(cx.argsSpan(meta), ['expected'], '"');
  },
  test_runner(cx, meta) {
    const item = cx.singleArgument(meta);
    return item !== undefined && (item.kind !== 'Lit' || cx.unexpectedLiteral(item.span));
  },
  type_length_limit: parseLimit,
  windows_subsystem(cx, meta) {
    if (meta.kind === 'NameValue') return oneOfStrings('console', 'windows')(cx, meta);
    return cx.expectedNameValue(meta.kind === 'Word' ? meta.span : cx.argsSpan(meta), cx.name);
  },
};
