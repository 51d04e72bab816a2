// The constructors of each type, grouped as finely as a column of patterns tells them apart.

import { isUnstableHere } from '../../attrs/stability/uses.ts';
import { isUninhabited, isVariantUninhabited, type Viewer } from '../../layout/inhabited.ts';
import { type DefId, isAccessibleFrom } from '../../span/def-id.ts';
import { DUMMY_SP } from '../../span/span.ts';
import { isDocHidden } from '../../syntax/attr.ts';
import { builtinDeref } from '../../traits/autoderef.ts';
import { paramEnv } from '../../traits/param-env.ts';
import { normalizeErasingRegions } from '../../traits/queries.ts';
import { declaredFieldTy } from '../../types/adt.ts';
import { eraseRegions, instantiate } from '../../types/binder.ts';
import { isEnum } from '../../types/classify.ts';
import { TYPES } from '../../types/make.ts';
import { type TyCtxt, typeckRoot } from '../../types/tcx.ts';
import type { AdtTy, Ty } from '../../types/ty.ts';
import {
  arrayLength,
  type Constructor,
  DEREF,
  domainOf,
  ONLY_VARIANT,
  type Range,
  type Slice,
  sliceArity,
  WILD,
  type Witness,
} from './pattern.ts';

/** Each constructor is wholly inside or outside each one of the column. */
export interface Split {
  readonly present: Constructor[];
  readonly missing: Constructor[];
  /** Missing too, but no value has them. */
  readonly missingEmpty: Constructor[];
  /** The positions in `present` of those that a constructor of the column covers. */
  readonly coveredBy: (written: Constructor) => readonly number[];
}

const SURROGATES = [0xd800n, 0xe000n] as const;
const NON_EXHAUSTIVE: Constructor = { kind: 'NonExhaustive' };
const NEVER: Constructor = { kind: 'Never' };
const FIRST: readonly number[] = [0];

export class Constructors {
  readonly viewer: Viewer & { readonly module: DefId };

  constructor(
    readonly tcx: TyCtxt,
    private readonly body: DefId,
  ) {
    const reveal = (ty: Ty): Ty | undefined => (this.reveal(ty) === ty ? undefined : this.reveal(ty));
    this.viewer = { env: paramEnv(tcx, typeckRoot(body)), module: body.parentModule, reveal };
  }

  /** In a body that defines it, an opaque type is matched as the type that it hides. */
  reveal(ty: Ty): Ty {
    if (ty.kind !== 'Alias' || ty.aliasKind !== 'Opaque') return ty;
    const hidden = this.tcx.typeck(this.body).hiddenTypes.get(ty.def);
    return hidden ? eraseRegions(instantiate(hidden.ty, ty.args)) : ty;
  }

  isUninhabited(ty: Ty): boolean {
    return isUninhabited(this.tcx, this.viewer, ty);
  }

  isForeignNonExhaustive(ty: Ty): boolean {
    return isEnum(ty) && !ty.def.isLocal && this.tcx.adtDef(ty.def).nonExhaustive;
  }

  hasNoConstructors(ty: Ty): boolean {
    if (ty.kind === 'Never') return true;
    return isEnum(ty) && this.tcx.adtDef(ty.def).variants.length === 0 && !this.isForeignNonExhaustive(ty);
  }

  /** `column` has no wildcard. */
  split(ty: Ty, column: readonly Constructor[]): Split {
    const domain = domainOf(ty);
    if (domain)
      return splitRange(
        ty,
        domain,
        column.filter((ctor) => ctor.kind === 'Range'),
      );
    if (this.hasNoConstructors(ty)) return { present: [], missing: [], missingEmpty: [NEVER], coveredBy: () => [] };
    if (isEnum(ty)) return this.splitVariants(ty, column);
    if (ty.kind === 'Slice' || ty.kind === 'Array')
      return splitSlice(
        arrayLength(ty),
        this.isUninhabited(ty.element),
        column.filter((ctor) => ctor.kind === 'Slice'),
      );
    if (ty.kind !== 'Ref' && ty.kind !== 'Adt' && ty.kind !== 'Tuple') return splitUnlisted(column);
    const isPointer = ty.kind === 'Ref' || column.some(({ kind }) => kind === 'Deref');
    const only = isPointer ? DEREF : ONLY_VARIANT;
    const split: Split = { present: [], missing: [], missingEmpty: [], coveredBy: () => FIRST };
    if (column.length > 0) split.present.push(only);
    else (this.isUninhabited(ty) ? split.missingEmpty : split.missing).push(only);
    return split;
  }

  private splitVariants(ty: AdtTy, column: readonly Constructor[]): Split {
    const { tcx } = this;
    const positions = new Map<number, number>();
    for (const ctor of column) if (ctor.kind === 'Variant') positions.set(ctor.index, 0);
    const coveredBy = (ctor: Constructor) => (ctor.kind === 'Variant' ? [positions.get(ctor.index) ?? 0] : []);
    const split: Split = { present: [], missing: [], missingEmpty: [], coveredBy };
    let hidesVariant = false;
    for (const [index, variant] of tcx.adtDef(ty.def).variants.entries()) {
      const ctor: Constructor = { kind: 'Variant', index };
      const { def } = variant;
      if (positions.has(index)) positions.set(index, split.present.push(ctor) - 1);
      else if (isVariantUninhabited(tcx, this.viewer, ty, variant)) split.missingEmpty.push(ctor);
      else if (!def.isLocal && (isUnstableHere(tcx, def, DUMMY_SP) || isDocHidden(tcx.attrs(def)))) hidesVariant = true;
      else split.missing.push(ctor);
    }
    if (hidesVariant) split.missing.push({ kind: 'Hidden' });
    if (this.isForeignNonExhaustive(ty)) split.missing.push(NON_EXHAUSTIVE);
    return split;
  }

  fieldTypes(ty: Ty, ctor: Constructor): readonly Ty[] {
    const { tcx, viewer } = this;
    if (ctor.kind === 'Or') return [ty];
    if (ctor.kind === 'Deref') return [this.reveal(builtinDeref(tcx, ty, false) ?? TYPES.error)];
    if (ctor.kind === 'Slice' && (ty.kind === 'Slice' || ty.kind === 'Array'))
      return new Array<Ty>(sliceArity(ctor)).fill(this.reveal(ty.element));
    if (ctor.kind !== 'Variant') return [];
    if (ty.kind !== 'Adt') return ty.kind === 'Tuple' ? ty.elements.map((element) => this.reveal(element)) : [];
    return tcx.adtDef(ty.def).variants[ctor.index].fields.map((field) => {
      const fieldTy = this.reveal(normalizeErasingRegions(tcx, viewer.env, declaredFieldTy(tcx, field, ty.args)));
      const isVisible = ty.def.kind === 'Enum' || isAccessibleFrom(field.vis, viewer.module);
      const isSecret = !isVisible || (!field.def.isLocal && isUnstableHere(tcx, field.def, DUMMY_SP));
      // That such a field is empty must not show, so it is matched as a type with one value.
      return isSecret && this.isUninhabited(fieldTy) ? TYPES.unit : fieldTy;
    });
  }

  /** The constructor with a wildcard for each field. */
  witnessOf(ty: Ty, ctor: Constructor): Witness {
    if (ctor.kind !== 'Wild')
      return { ctor, ty, fields: this.fieldTypes(ty, ctor).map((field) => this.witnessOf(field, WILD)) };
    return { ctor: this.isUninhabited(ty) ? NEVER : WILD, ty, fields: [] };
  }
}

/** The index of the first range that ends at or after `value`. */
function search(ranges: readonly Range[], value: bigint): number {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle].hi < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function splitRange(ty: Ty, [min, max]: readonly [bigint, bigint], column: readonly Range[]): Split {
  /** At each cut, how many more of the column's ranges begin than end. */
  const cuts = new Map<bigint, number>();
  const cut = (at: bigint, change: number) => cuts.set(at, (cuts.get(at) ?? 0) + change);
  for (const at of [min, max + 1n, ...(ty.kind === 'Char' ? SURROGATES : [])]) cut(at, 0);
  if (ty.kind === 'Bool') cut(1n, 0);
  for (const { lo, hi } of column) {
    cut(lo, 1);
    cut(hi + 1n, -1);
  }
  const sorted = [...cuts.keys()].sort((a, b) => (a < b ? -1 : 1));
  const present: Range[] = [];
  const missing: Range[] = [];
  let open = 0;
  for (let at = 0; at + 1 < sorted.length; at++) {
    const lo = sorted[at];
    open += cuts.get(lo) ?? 0;
    if (ty.kind !== 'Char' || lo !== SURROGATES[0])
      (open > 0 ? present : missing).push({ kind: 'Range', lo, hi: sorted[at + 1] - 1n });
  }
  if (ty.kind === 'Bool')
    return listedSplit(present.reverse(), missing.reverse(), [], (a, b) => a.kind === 'Range' && a.lo === b.lo);
  const coveredBy = (written: Constructor): number[] => {
    const covered: number[] = [];
    if (written.kind !== 'Range') return covered;
    for (let at = search(present, written.lo); at < present.length && present[at].hi <= written.hi; at++)
      covered.push(at);
    return covered;
  };
  return { present, missing, missingEmpty: [], coveredBy };
}

function listedSplit<C extends Constructor>(
  present: C[],
  missing: Constructor[],
  missingEmpty: Constructor[],
  covers: (written: Constructor, each: C) => boolean,
): Split {
  const coveredBy = (written: Constructor) => present.flatMap((each, at) => (covers(written, each) ? [at] : []));
  return { present, missing, missingEmpty, coveredBy };
}

function coversSlice(written: Constructor, slice: Slice): boolean {
  if (written.kind !== 'Slice') return false;
  return written.suffix === undefined ? written.prefix === sliceArity(slice) : sliceArity(written) <= sliceArity(slice);
}

/** The lengths that the patterns name, then one constructor for all that are longer. */
function splitSlice(length: number | undefined, hasEmptyElements: boolean, column: readonly Slice[]): Split {
  let [prefix, suffix, longestFixed] = [0, 0, 0];
  for (const ctor of column) {
    if (ctor.suffix === undefined) longestFixed = Math.max(longestFixed, ctor.prefix);
    else [prefix, suffix] = [Math.max(prefix, ctor.prefix), Math.max(suffix, ctor.suffix)];
  }
  prefix = Math.max(prefix, longestFixed + 1 - suffix);
  const fixed = (count: number): Slice => ({ kind: 'Slice', prefix: count, suffix: undefined });
  const longer: Slice = { kind: 'Slice', prefix, suffix };
  let all = [longer];
  if (length === undefined) all = [...Array.from({ length: prefix + suffix }, (_, count) => fixed(count)), longer];
  else if (prefix + suffix >= length) all = [fixed(length)];
  const [present, missing, missingEmpty]: Slice[][] = [[], [], []];
  for (const slice of all) {
    if (column.some((written) => coversSlice(written, slice))) present.push(slice);
    else (hasEmptyElements && sliceArity(slice) > 0 ? missingEmpty : missing).push(slice);
  }
  return listedSplit(present, missing, missingEmpty, coversSlice);
}

/** Floats, strings and raw pointers: each written constructor is tried as it is. */
function splitUnlisted(column: readonly Constructor[]): Split {
  const present: Constructor[] = [];
  const singles = new Map<unknown, number>();
  const isSingle = (ctor: Constructor) => (ctor.kind === 'Unlisted' || ctor.kind === 'Range') && ctor.lo === ctor.hi;
  for (const ctor of column) {
    if (!isSingle(ctor) || !('lo' in ctor)) present.push(ctor);
    else if (!singles.has(ctor.lo)) singles.set(ctor.lo, present.push(ctor) - 1);
  }
  const ranges = listedSplit(present, [NON_EXHAUSTIVE], [], (outer, inner) => {
    if (outer.kind !== 'Unlisted' || inner.kind !== 'Unlisted' || inner.lo < outer.lo) return false;
    return inner.hi < outer.hi || (inner.hi === outer.hi && (outer.inclusive || !inner.inclusive));
  });
  const coveredBy = (written: Constructor) =>
    isSingle(written) && 'lo' in written ? [singles.get(written.lo) ?? 0] : ranges.coveredBy(written);
  return { ...ranges, coveredBy };
}
