// The arguments of the attributes that steer code generation and linking.

import { gateFeature } from '../../options/feature-error.ts';
import { metaName, metaValueStr } from '../../syntax/attr.ts';
import type { AttrParser } from '../context.ts';
import { reportRepeat } from '../repetition.ts';
import { oneOfWords } from './general.ts';
import { alignmentProblem } from './repr.ts';

const parseSymbolName: AttrParser = (cx, meta) => {
  const name = cx.value(meta);
  if (name?.includes('\0')) return cx.error(cx.attr.span, `\`${cx.name}\` may not contain null characters`, 'E0648');
  return name !== undefined;
};

const parseTargetFeatures: AttrParser = (cx, meta) => {
  const items = cx.list(meta);
  if (items?.length === 0) return cx.lintEmptyList();
  return (
    items?.every((item) => {
      if (item.kind === 'NameValue' && metaName(item) === 'enable') return cx.string(item.lit) !== undefined;
      return cx.expectedNameValue(
        item.kind === 'Lit' ? item.span : metaName(item) === 'enable' ? item.span : item.path.span,
        'enable',
      );
    }) ?? false
  );
};

const parseAlignment: AttrParser = (cx, meta) => {
  const item = cx.singleArgument(meta);
  if (!item) return false;
  if (item.kind !== 'Lit')
    return cx.error(
      item.span,
      'incorrect `repr(align)` attribute format: `align` expects a literal integer as argument',
      'E0693',
    );
  const problem = alignmentProblem(item);
  return !problem || cx.error(item.span, `invalid alignment value: ${problem}`, 'E0589');
};

const SANITIZERS = [
  'address',
  'cfi',
  'kcfi',
  'memory',
  'memtag',
  'shadow_call_stack',
  'thread',
  'hwaddress',
  'realtime',
];

const parseSanitizers: AttrParser = (cx, meta) => {
  const items = cx.list(meta);
  for (const item of items ?? []) {
    const name = metaName(item) ?? '';
    const choices = name === 'realtime' ? ['nonblocking', 'blocking', 'caller'] : ['on', 'off'];
    if (item.kind !== 'NameValue') cx.expectedNameValue(item.span, metaName(item));
    else if (!SANITIZERS.includes(name) && name !== 'kernel_address') cx.expectedOneOf(item.path.span, SANITIZERS, '"');
    else if (!choices.includes(metaValueStr(item) ?? '')) cx.expectedOneOf(item.lit.span, choices, '"');
  }
  return items !== undefined;
};

/** A bare `#[used]` asks for no more than `#[used(linker)]` does. */
const parseUsed: AttrParser = (cx, meta) => {
  if (meta.kind === 'NameValue' || (meta.kind === 'List' && !oneOfWords('compiler', 'linker')(cx, meta))) return false;
  const { attr, site } = cx;
  const kind = meta.kind === 'List' ? metaName(meta.items[0]) : 'default';
  if (meta.kind === 'List')
    gateFeature(cx.sess, 'used_with_arg', attr.span, `\`#[used(${kind})]\` is currently unstable`);
  const earlier =
    site.seen.get(`used ${kind}`) ??
    (kind === 'compiler' ? undefined : site.seen.get(`used ${kind === 'linker' ? 'default' : 'linker'}`));
  if (earlier) reportRepeat(cx, attr.span, earlier);
  else site.seen.set(`used ${kind}`, attr.span);
  return false;
};

const NOP_COUNTS = ['prefix_nops', 'entry_nops'];
const MAX_NOPS = 255n;

const parseNopCounts: AttrParser = (cx, meta) => {
  const items = cx.list(meta);
  if (items?.length === 0) return cx.malformed('E0539', cx.argsSpan(meta), 'expected this to be a list');
  const seen = new Set<string>();
  const results = items?.map((item) => {
    const key = metaName(item) ?? '';
    if (item.kind !== 'NameValue') return cx.expectedNameValue(item.span, undefined);
    if (!NOP_COUNTS.includes(key)) return cx.expectedOneOf(item.path.span, NOP_COUNTS);
    if (seen.has(key)) return cx.duplicateKey(item.path.span, key);
    seen.add(key);
    const count = cx.integer(item.lit);
    if (count === undefined) return false;
    return (
      count <= MAX_NOPS ||
      cx.malformed('E0539', item.lit.span, `expected an integer literal in the range of 0..=${MAX_NOPS}`)
    );
  });
  return results?.every(Boolean) ?? false;
};

const LINKAGES = [
  'available_externally',
  'common',
  'extern_weak',
  'external',
  'internal',
  'linkonce',
  'linkonce_odr',
  'weak',
  'weak_odr',
];
const MAX_ORDINAL = 0xffffn;

export const CODEGEN_PARSERS: Readonly<Record<string, AttrParser>> = {
  cfi_encoding(cx, meta) {
    if (meta.kind !== 'NameValue') return cx.expectedNameValue(cx.attr.span, cx.name);
    const encoding = cx.value(meta);
    return encoding === ''
      ? cx.malformed('E0539', meta.lit.span, 'string is not allowed to be empty')
      : encoding !== undefined;
  },
  coverage(cx, meta) {
    if (meta.kind === 'List') {
      const item = cx.singleArgument(meta);
      if (!item) return false;
      const name = metaName(item);
      return (
        name === 'on' ||
        name === 'off' ||
        cx.expectedOneOf(item.kind === 'Lit' ? cx.argsSpan(meta) : item.span, ['on', 'off'])
      );
    }
    return cx.malformed('E0539', cx.attr.span, 'this attribute is only valid with either `on` or `off` as an argument');
  },
  export_name: parseSymbolName,
  force_target_feature: parseTargetFeatures,
  inline(cx, meta) {
    if (meta.kind === 'NameValue') return cx.lintIllFormed();
    return meta.kind === 'Word' || oneOfWords('always', 'never')(cx, meta);
  },
  instruction_set(cx, meta) {
    const item = meta.kind === 'List' && meta.items.length === 1 ? meta.items[0] : undefined;
    const choices = ['arm::a32', 'arm::t32'];
    const set = item?.kind === 'Word' ? item.path.segments.map(({ ident }) => ident.name).join('::') : '';
    if (!set.startsWith('arm::')) return cx.expectedOneOf(item?.span ?? cx.attr.span, choices);
    return cx.error(
      cx.attr.span,
      `target \`x86_64-unknown-linux-gnu\` does not support \`#[instruction_set(arm::*)]\``,
    );
  },
  link_ordinal(cx, meta) {
    const item = cx.singleArgument(meta);
    const ordinal = item && cx.integer(item);
    if (ordinal === undefined || ordinal <= MAX_ORDINAL) return ordinal !== undefined;
    cx.sess.dcx
      .error(cx.attr.span, `ordinal value in \`link_ordinal\` is too large: \`${ordinal}\``)
      .note('the value may not exceed `u16::MAX`')
      .emit();
    return false;
  },
  link_section: parseSymbolName,
  linkage(cx, meta) {
    if (meta.kind !== 'NameValue') return cx.expectedNameValue(cx.attr.span, cx.name);
    const linkage = cx.value(meta);
    return linkage !== undefined && (LINKAGES.includes(linkage) || cx.expectedOneOf(meta.lit.span, LINKAGES));
  },
  optimize: oneOfWords('size', 'speed', 'none'),
  patchable_function_entry: parseNopCounts,
  rustc_align: parseAlignment,
  rustc_align_static: parseAlignment,
  sanitize: parseSanitizers,
  target_feature: parseTargetFeatures,
  used: parseUsed,
};
