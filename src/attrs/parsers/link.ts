// The arguments of `#[link]`.

import { unsupported } from '../../diagnostics/abort.ts';
import { gateFeature } from '../../options/feature-error.ts';
import type { Span } from '../../span/span.ts';
import type { MetaItem } from '../../syntax/ast.ts';
import { metaName, metaValueStr } from '../../syntax/attr.ts';
import type { AttrContext, AttrParser } from '../context.ts';

const KEYS = ['name', 'kind', 'modifiers', 'cfg', 'wasm_import_module', 'import_name_type'];
const KINDS = ['static', 'dylib', 'framework', 'raw-dylib', 'link-arg'];
const MODIFIERS = ['bundle', 'verbatim', 'whole-archive', 'as-needed', 'export-symbols'];

export const parseLink: AttrParser = (cx, meta) => {
  // Old crates have `#[link = "dl"]`, so it cannot be an error yet.
  if (metaValueStr(meta) === 'dl') return cx.lintIllFormed();
  const items = cx.list(meta);
  if (!items) return true;
  const given = new Map<string, MetaItem>();
  for (const item of items) {
    const key = metaName(item) ?? '';
    if (item.kind === 'Lit') cx.unexpectedLiteral(item.span);
    else if (!KEYS.includes(key)) cx.expectedOneOf(item.span, KEYS, '"');
    else if (given.has(key)) cx.duplicateKey(item.span, key);
    else if (parseArgument(cx, key, item)) given.set(key, item);
    else if (key === 'name') return true;
  }
  const modifiers = given.get('modifiers');
  if (modifiers?.kind === 'NameValue')
    checkModifiers(cx, metaValueStr(modifiers) ?? '', modifiers.lit.span, metaValueStr(given.get('kind')));
  const wasm = given.get('wasm_import_module');
  if (wasm && ['name', 'kind', 'modifiers', 'cfg'].some((key) => given.has(key))) {
    cx.error(wasm.span, '`wasm_import_module` is incompatible with other arguments in `#[link]` attributes');
  }
  if (!wasm && !given.has('name')) {
    const { span } = cx.attr;
    cx.sess.dcx
      .error(span, '`#[link]` attribute requires a `name = "string"` argument')
      .code('E0459')
      .label(span, 'missing `name` argument')
      .emit();
  }
  return true;
};

function parseArgument(cx: AttrContext, key: string, item: MetaItem): boolean {
  const { sess } = cx;
  if (key === 'cfg') {
    if (item.kind !== 'List') return cx.malformed('E0539', item.span, 'expected this to be a list');
    if (item.items.length !== 1) return cx.malformed('E0805', item.span, 'expected a single argument here');
    gateFeature(sess, 'link_cfg', item.span, 'link cfg is unstable');
    return cx.isPredicate(item.items[0]);
  }
  const value = metaValueStr(item);
  if (value === undefined || item.kind !== 'NameValue') return cx.expectedNameValue(item.span, key);
  const { span } = item.lit;
  if (key === 'name' && value === '')
    sess.dcx.error(span, 'link name must not be empty').code('E0454').label(span, 'empty link name').emit();
  if (key === 'import_name_type') cx.error(item.span, 'import name type is only supported on x86');
  if (key !== 'kind') return true;
  if (value === 'framework') cx.error(span, 'link kind `framework` is only supported on Apple targets', 'E0455');
  else if (value === 'link-arg') gateFeature(sess, 'link_arg_attribute', span, 'link kind `link-arg` is unstable');
  else if (value === 'raw-dylib') {
    if (sess.features.enabled('raw_dylib_elf')) unsupported(span, 'the link kind `raw-dylib`');
    gateFeature(sess, 'raw_dylib_elf', span, 'link kind `raw-dylib` is unstable on ELF platforms');
  }
  return KINDS.includes(value) || cx.expectedOneOf(span, KINDS, '"');
}

function checkModifiers(cx: AttrContext, text: string, span: Span, kind: string | undefined): void {
  const seen = new Set<string>();
  for (const modifier of text.split(',')) {
    const name = modifier.slice(1);
    if (!/^[+-]/.test(modifier)) {
      cx.error(
        span,
        `invalid linking modifier syntax, expected '+' or '-' prefix before one of: ${MODIFIERS.join(', ')}`,
      );
    } else if (!MODIFIERS.includes(name))
      cx.expectedOneOf(span, ['bundle', 'export-symbols', 'verbatim', 'whole-archive', 'as-needed'], '"');
    else if (name === 'as-needed' && !['dylib', 'framework', 'raw-dylib'].includes(kind ?? '')) {
      cx.error(
        span,
        'linking modifier `as-needed` is only compatible with `dylib`, `framework` and `raw-dylib` linking kinds',
      );
    } else if (name !== 'verbatim' && name !== 'as-needed' && kind !== 'static') {
      cx.error(span, `linking modifier \`${name}\` is only compatible with \`static\` linking kind`);
    } else if (seen.has(name)) cx.error(span, `multiple \`${name}\` modifiers in a single \`modifiers\` argument`);
    else if (name === 'as-needed')
      gateFeature(cx.sess, 'native_link_modifiers_as_needed', span, 'linking modifier `as-needed` is unstable');
    seen.add(name);
  }
}
