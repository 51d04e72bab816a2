// Spells out the values that a match leaves uncovered.

import { defPathStr } from '../../types/print.ts';
import { valueBounds } from '../../types/target.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AdtTy, Ty } from '../../types/ty.ts';
import { arrayLength, type Slice, type Witness } from '../matches/pattern.ts';

const CHAR_ESCAPES: Readonly<Record<string, string>> = {
  '\0': '\\0',
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
  "'": "\\'",
  '\\': '\\\\',
};
const MAX_WITNESSES_NAMED = 3;

export function valueToString(ty: Ty, value: bigint): string {
  if (ty.kind === 'Int' || ty.kind === 'Uint') {
    const [min, max] = valueBounds(ty) ?? [];
    return value === max ? `${ty.name}::MAX` : value === min && min !== 0n ? `${ty.name}::MIN` : `${value}_${ty.name}`;
  }
  if (ty.kind === 'Bool') return String(value === 1n);
  const char = String.fromCodePoint(Number(value));
  return `'${CHAR_ESCAPES[char] ?? (/[\p{C}\p{M}]|[^\S ]/u.test(char) ? `\\u{${value.toString(16)}}` : char)}'`;
}

function rangeToString(ty: Ty, lo: bigint, hi: bigint): string {
  const [min, max] = valueBounds(ty) ?? [lo, hi];
  if (lo < min && hi > max) return '_';
  if (hi > max) return `${valueToString(ty, lo > max ? max : lo)}..`;
  // No greater integer exists to end the widest types' ranges with, so they are left open.
  if (lo < hi && hi === max && max >= 2n ** 127n - 1n) return `${valueToString(ty, lo)}..`;
  if (lo < min) return hi < min ? `..${valueToString(ty, min)}` : `..=${valueToString(ty, hi)}`;
  return lo === hi ? valueToString(ty, lo) : `${valueToString(ty, lo)}..=${valueToString(ty, hi)}`;
}

export function witnessToString(tcx: TyCtxt, { ctor, fields, ty }: Witness): string {
  const texts = fields.map((field) => witnessToString(tcx, field));
  switch (ctor.kind) {
    case 'Range':
      return rangeToString(ty, ctor.lo, ctor.hi);
    case 'Slice':
      return sliceToString(ty, ctor, texts);
    case 'Deref':
      return ty.kind === 'Ref' ? `&${ty.mutable ? 'mut ' : ''}${texts[0]}` : `box ${texts[0]}`;
    case 'Variant':
      if (ty.kind === 'Adt') return variantToString(tcx, ty, ctor.index, texts);
      return `(${texts.join(', ')}${texts.length === 1 ? ',' : ''})`;
    default:
      return ctor.kind === 'Never' && tcx.sess.features.enabled('never_patterns') ? '!' : '_';
  }
}

function sliceToString(ty: Ty, { prefix, suffix }: Slice, texts: readonly string[]): string {
  if (suffix === undefined) return `[${texts.join(', ')}]`;
  const [before, after] = [texts.slice(0, prefix), texts.slice(prefix)];
  // Where the length is known, the wildcards next to `..` say nothing.
  if (arrayLength(ty) !== undefined) {
    while (before.at(-1) === '_') before.pop();
    while (after[0] === '_') after.shift();
  }
  return `[${[...before, '..', ...after].join(', ')}]`;
}

function variantToString(tcx: TyCtxt, { def }: AdtTy, index: number, texts: readonly string[]): string {
  const { name, fields, ctorKind } = tcx.adtDef(def).variants[index];
  const isInPrelude = tcx.isDiagnosticItem(def, 'Option') || tcx.isDiagnosticItem(def, 'Result');
  const path = isInPrelude || def.kind !== 'Enum' ? name : `${defPathStr(tcx, def)}::${name}`;
  if (ctorKind) return fields.length > 0 ? `${path}(${texts.join(', ')})` : path;
  const shown = fields.flatMap((field, at) => (texts[at] === '_' ? [] : `${field.name}: ${texts[at]}`));
  const omitsSome = shown.length < fields.length && (def.kind !== 'Union' || shown.length === 0);
  return `${path} { ${[...shown, ...(omitsSome ? ['..'] : [])].join(', ')} }`;
}

export function joinWitnesses(texts: readonly string[]): string {
  const named = texts.slice(0, MAX_WITNESSES_NAMED).map((text) => `\`${text}\``);
  const last = texts.length > named.length ? `${texts.length - named.length} more` : named.pop();
  return named.length > 0 ? `${named.join(', ')} and ${last}` : `${last}`;
}
