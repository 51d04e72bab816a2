// The hints of `#[repr]`.

import { isListed, words } from '../../options/word-list.ts';
import type { MetaItem, MetaItemInner, MetaItemLit } from '../../syntax/ast.ts';
import { metaName, metaValueStr } from '../../syntax/attr.ts';
import type { AttrContext, AttrParser } from '../context.ts';

export const INTEGER_HINTS = 'i8 u8 i16 u16 i32 u32 i64 u64 i128 u128 isize usize';
const PLAIN_HINTS = `Rust C simd transparent ${INTEGER_HINTS}`;
const MAX_ALIGNMENT = 1n << 29n;

export function alignmentProblem({ value }: MetaItemLit): string | undefined {
  if (value.kind !== 'Int' || value.suffix !== undefined) return 'not an unsuffixed integer';
  if (value.value === 0n || (value.value & (value.value - 1n)) !== 0n) return 'not a power of two';
  return value.value > MAX_ALIGNMENT ? 'larger than 2^29' : undefined;
}

export function isValidHint(hint: MetaItemInner): boolean {
  const name = metaName(hint) ?? '';
  if (hint.kind === 'Word') return name === 'packed' || isListed(PLAIN_HINTS, name);
  if (hint.kind !== 'List' || (name !== 'align' && name !== 'packed') || hint.items.length !== 1) return false;
  return hint.items[0].kind === 'Lit' && !alignmentProblem(hint.items[0]);
}

export const parseRepr: AttrParser = (cx, meta) => {
  const hints = cx.list(meta);
  if (hints?.length === 0) cx.lintEmptyList();
  for (const hint of hints ?? []) {
    if (hint.kind === 'Lit') cx.error(cx.attr.span, 'meta item in `repr` must be an identifier', 'E0565');
    else if (!isValidHint(hint)) reportHint(cx, hint, metaName(hint) ?? '');
  }
  return true;
};

function reportHint(cx: AttrContext, hint: MetaItem, name: string): void {
  const { span } = hint;
  if (name === 'align' || name === 'packed') reportAlignment(cx, hint, name);
  else if (isListed(PLAIN_HINTS, name)) {
    const what = hint.kind === 'List' ? 'a parenthesized argument list' : 'a value';
    cx.error(span, `invalid representation hint: \`${name}\` does not take ${what}`, 'E0552');
  } else {
    const others = words(`C align packed transparent simd ${INTEGER_HINTS}`).map((known) => `\`${known}\``);
    cx.sess.dcx
      .error(span, 'unrecognized representation hint')
      .code('E0552')
      .help(`valid reprs are \`Rust\` (default), ${others.join(', ')}`)
      .note(
        'for more information, visit <https://doc.rust-lang.org/reference/type-layout.html?highlight=repr#representations>',
      )
      .emit();
  }
}

function reportAlignment(cx: AttrContext, hint: MetaItem, name: 'align' | 'packed'): void {
  const { dcx } = cx.sess;
  const { span } = hint;
  const incorrect = `incorrect \`repr(${name})\` attribute format`;
  const code = name === 'align' ? 'E0693' : 'E0552';
  if (hint.kind === 'Word') {
    const diag = dcx.error(span, 'invalid `repr(align)` attribute: `align` needs an argument').code('E0589');
    diag.suggest(span, 'supply an argument here', 'align(...)', 'HasPlaceholders').emit();
  } else if (hint.kind === 'NameValue') {
    const { value } = hint.lit;
    const written = value.kind === 'Int' && !value.suffix ? value.value : metaValueStr(hint);
    const diag = dcx.error(span, incorrect).code('E0693');
    if (written !== undefined)
      diag.suggest(span, 'use parentheses instead', `${name}(${written})`, 'MachineApplicable');
    diag.emit();
  } else if (hint.items.length !== 1) {
    const rule =
      name === 'align'
        ? 'exactly one argument in parentheses'
        : 'exactly one parenthesized argument, or no parentheses at all';
    cx.error(span, `${incorrect}: \`${name}\` takes ${rule}`, code);
  } else {
    const [item] = hint.items;
    if (item.kind === 'Lit')
      cx.error(item.span, `invalid \`repr(${name})\` attribute: ${alignmentProblem(item)}`, 'E0589');
    else
      cx.error(
        item.span,
        `${incorrect}: \`${name}\` expects a literal integer as ${name === 'align' ? '' : 'its '}argument`,
        code,
      );
  }
}
