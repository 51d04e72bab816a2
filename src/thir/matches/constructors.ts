// The constructors of each type, grouped as finely as a column of patterns tells them apart.

import { type DefId, isAccessibleFrom, LIBRARY_ARENA } from '../../span/def-id.ts';
import { normalizeErasingRegions } from '../../traits/queries.ts';
import type { VariantDef } from '../../types/items.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { AdtTy, ParamEnv, Ty } from '../../types/ty.ts';
import { type Constructor, domainOf, ONLY_VARIANT, WILDCARD } from './pattern.ts';

const SURROGATES = [0xd800n, 0xe000n] as const;
const MAX_NESTING = 16;

export function covers(outer: Constructor, inner: Constructor): boolean {
  if (outer.kind === 'Variant') return inner.kind === 'Variant' && outer.index === inner.index;
  if (outer.kind === 'Range') return inner.kind === 'Range' && outer.lo <= inner.lo && inner.hi <= outer.hi;
  if (outer.kind === 'Opaque') return inner.kind === 'Opaque' && outer.key === inner.key;
  if (outer.kind !== 'Slice' || inner.kind !== 'Slice') return outer.kind === 'Wild';
  return outer.suffix === undefined
    ? inner.suffix === undefined && outer.prefix === inner.prefix
    : arity(outer) <= arity(inner);
}

export function arity({ prefix, suffix = 0 }: Extract<Constructor, { kind: 'Slice' }>): number {
  return prefix + suffix;
}

export class Constructors {
  constructor(
    readonly tcx: TyCtxt,
    private readonly env: () => ParamEnv,
    private readonly module: DefId,
  ) {}

  /** Each is wholly inside or outside each of `column`. `Wild` stands for values that cannot be listed. */
  split(ty: Ty, column: readonly Constructor[]): Constructor[] {
    const domain = domainOf(ty);
    if (domain) return splitRange(ty, domain, column);
    switch (ty.kind) {
      case 'Never':
        return [];
      case 'Tuple':
      case 'Ref':
        return [ONLY_VARIANT];
      case 'Slice':
      case 'Array':
        return splitSlice(ty, column);
      case 'Adt': {
        const { variants, nonExhaustive, kind } = this.tcx.adtDef(ty.def);
        const listed = variants.map((_, index): Constructor => ({ kind: 'Variant', index }));
        return kind === 'Enum' && nonExhaustive && !ty.def.isLocal ? [...listed, WILDCARD.ctor] : listed;
      }
      default:
        return [
          ...column.filter((ctor, index) => column.findIndex((other) => covers(other, ctor)) === index),
          WILDCARD.ctor,
        ];
    }
  }

  fieldTypes(ty: Ty, ctor: Constructor): readonly Ty[] {
    if (ctor.kind === 'Slice' && 'element' in ty) return Array.from({ length: arity(ctor) }, () => ty.element);
    if (ctor.kind !== 'Variant') return [];
    if (ty.kind === 'Adt') return this.typesOf(this.tcx.adtDef(ty.def).variants[ctor.index], ty);
    return ty.kind === 'Tuple' ? ty.elements : ty.kind === 'Ref' ? [ty.pointee] : [];
  }

  private typesOf({ fields }: VariantDef, { args }: AdtTy): Ty[] {
    return fields.map(({ def }) =>
      normalizeErasingRegions(this.tcx, this.env(), this.tcx.typeOf(def).instantiate(args)),
    );
  }

  /** Whether the current module can see that the constructor builds no value. */
  isEmpty(ty: Ty, ctor: Constructor, depth = 0): boolean {
    if (ty.kind === 'Ref' || depth > MAX_NESTING) return false;
    if (ty.kind === 'Array' && ty.length.kind === 'ConstValue')
      return ty.length.value > 0n && this.isUninhabited(ty.element, depth);
    if (ty.kind !== 'Adt') return this.fieldTypes(ty, ctor).some((field) => this.isUninhabited(field, depth));
    if (ctor.kind !== 'Variant' || ty.def.kind === 'Union') return false;
    if (ty.def.kind === 'Struct' && ty.def.krate.arena === LIBRARY_ARENA) return false;
    const variant = this.tcx.adtDef(ty.def).variants[ctor.index];
    return this.typesOf(variant, ty).some(
      (field, index) => isAccessibleFrom(variant.fields[index].vis, this.module) && this.isUninhabited(field, depth),
    );
  }

  isUninhabited(ty: Ty, depth = 0): boolean {
    if (ty.kind !== 'Adt' && ty.kind !== 'Tuple' && ty.kind !== 'Array') return ty.kind === 'Never';
    return this.split(ty, []).every((ctor) => this.isEmpty(ty, ctor, depth + 1));
  }
}

function splitRange(ty: Ty, [min, max]: readonly [bigint, bigint], column: readonly Constructor[]): Constructor[] {
  const cuts = new Set([min, max + 1n, ...(ty.kind === 'Char' ? SURROGATES : ty.kind === 'Bool' ? [1n] : [])]);
  for (const ctor of column) if (ctor.kind === 'Range') cuts.add(ctor.lo).add(ctor.hi + 1n);
  const sorted = [...cuts].sort((a, b) => (a < b ? -1 : 1));
  const ranges = sorted.slice(1).map((next, index) => ({ kind: 'Range', lo: sorted[index], hi: next - 1n }) as const);
  if (ty.kind === 'Bool') return ranges.reverse();
  return ty.kind === 'Char' ? ranges.filter(({ lo }) => lo !== SURROGATES[0]) : ranges;
}

/** The lengths that the patterns name, then one constructor for all that are longer. */
function splitSlice(ty: Extract<Ty, { element: Ty }>, column: readonly Constructor[]): Constructor[] {
  let [prefix, suffix, longestFixed] = [0, 0, -1];
  for (const ctor of column) {
    if (ctor.kind !== 'Slice') continue;
    if (ctor.suffix === undefined) longestFixed = Math.max(longestFixed, ctor.prefix);
    else [prefix, suffix] = [Math.max(prefix, ctor.prefix), Math.max(suffix, ctor.suffix)];
  }
  prefix = Math.max(prefix, longestFixed + 1 - suffix);
  const fixed = (length: number): Constructor => ({ kind: 'Slice', prefix: length, suffix: undefined });
  const longer: Constructor = { kind: 'Slice', prefix, suffix };
  if (ty.kind === 'Slice') return [...Array.from({ length: prefix + suffix }, (_, length) => fixed(length)), longer];
  const length = ty.length.kind === 'ConstValue' ? Number(ty.length.value) : longestFixed < 0 ? Infinity : longestFixed;
  return [prefix + suffix >= length ? fixed(length) : longer];
}
