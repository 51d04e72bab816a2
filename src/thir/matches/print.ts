// Spells out the values that a match leaves uncovered.

import { defPathStr } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AdtTy, Ty } from '../../types/ty.ts';
import { arity } from './constructors.ts';
import { boundsOf, type Pattern, WILDCARD } from './pattern.ts';

const CHAR_ESCAPES: Readonly<Record<string, string>> = {
  '\0': '\\0',
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
  "'": "\\'",
  '\\': '\\\\',
};
const MAX_WITNESSES_NAMED = 3;

function valueToString(ty: Ty, value: bigint): string {
  if (ty.kind === 'Int' || ty.kind === 'Uint') {
    const [min, max] = boundsOf(ty) ?? [];
    return value === max ? `${ty.name}::MAX` : value === min && min !== 0n ? `${ty.name}::MIN` : `${value}_${ty.name}`;
  }
  if (ty.kind === 'Bool') return String(value === 1n);
  const char = String.fromCodePoint(Number(value));
  return `'${CHAR_ESCAPES[char] ?? (/[\p{C}\p{M}]|[^\S ]/u.test(char) ? `\\u{${value.toString(16)}}` : char)}'`;
}

function rangeToString(ty: Ty, lo: bigint, hi: bigint): string {
  const [min, max] = boundsOf(ty) ?? [lo, hi];
  if (lo < min && hi > max) return '_';
  if (hi > max) return `${valueToString(ty, lo > max ? max : lo)}..`;
  if (lo < min) return hi < min ? `..${valueToString(ty, min)}` : `..=${valueToString(ty, hi)}`;
  return lo === hi ? valueToString(ty, lo) : `${valueToString(ty, lo)}..=${valueToString(ty, hi)}`;
}

export function witnessToString(tcx: TyCtxt, { ctor, fields, ty }: Pattern): string {
  const list = (length: number) =>
    Array.from({ length }, (_, index) => witnessToString(tcx, fields[index] ?? WILDCARD));
  if (!ty) return '_';
  if (ctor.kind === 'Range') return rangeToString(ty, ctor.lo, ctor.hi);
  if (ctor.kind === 'Slice') {
    const elements = list(arity(ctor));
    return `[${(ctor.suffix === undefined ? elements : elements.toSpliced(ctor.prefix, 0, '..')).join(', ')}]`;
  }
  if (ctor.kind !== 'Variant') return '_';
  if (ty.kind === 'Adt') return variantToString(tcx, ty, ctor.index, list);
  if (ty.kind === 'Tuple') return `(${list(ty.elements.length).join(', ')}${ty.elements.length === 1 ? ',' : ''})`;
  return `&${ty.kind === 'Ref' && ty.mutable ? 'mut ' : ''}${list(1)}`;
}

function variantToString(tcx: TyCtxt, { def }: AdtTy, index: number, list: (length: number) => string[]): string {
  const { name, fields, ctorKind } = tcx.adtDef(def).variants[index];
  const isInPrelude = tcx.isDiagnosticItem(def, 'Option') || tcx.isDiagnosticItem(def, 'Result');
  const path = isInPrelude ? name : defPathStr(tcx, def) + (def.kind === 'Enum' ? `::${name}` : '');
  const texts = list(fields.length);
  if (ctorKind) return fields.length > 0 ? `${path}(${texts.join(', ')})` : path;
  const shown = fields.flatMap((field, at) => (texts[at] === '_' ? [] : `${field.name}: ${texts[at]}`));
  return `${path} { ${[...shown, ...(shown.length < fields.length ? ['..'] : [])].join(', ')} }`;
}

export function joinWitnesses(texts: readonly string[]): string {
  const named = texts.slice(0, MAX_WITNESSES_NAMED).map((text) => `\`${text}\``);
  const last = texts.length > named.length ? `${texts.length - named.length} more` : named.pop();
  return named.length > 0 ? `${named.join(', ')} and ${last}` : `${last}`;
}
