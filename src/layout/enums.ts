// Lays out an enum: with a tag before the fields, or with its variants told apart in a niche of the largest.

import type { Repr } from '../types/items.ts';
import { TYPES } from '../types/make.ts';
import { bitsOf, integerRange, OBJECT_SIZE_BOUND } from '../types/target.ts';
import type { Ty } from '../types/ty.ts';
import {
  asNiche,
  asUnion,
  invalidValueCount,
  isPlainPair,
  isTrivial,
  isZst,
  type Layout,
  LayoutError,
  maxOfSize,
  mkLayout,
  mkScalar,
  roomIn,
  roundUp,
  type Scalar,
  type ScalarAt,
  type Tag,
} from './shape.ts';
import { structLayout } from './structs.ts';

/** The layouts of each variant's fields. */
type Variants = readonly (readonly Layout[])[];

const INTEGER_SIZES = [1, 2, 4, 8, 16];
const C_ENUM_SIZE = 4;

const isUninhabited = (fields: readonly Layout[]): boolean => fields.some((field) => field.uninhabited);

/** A variant that can be neither built nor partly built needs no tag. */
const isAbsent = (fields: readonly Layout[]): boolean => isUninhabited(fields) && fields.every(isTrivial);

const largest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

/** `discriminants` is asked only where a tag is needed, since it evaluates constants. */
export function enumLayout(ty: Ty, variants: Variants, repr: Repr, discriminants: () => readonly bigint[]): Layout {
  const present = [...variants.keys()].filter((index) => repr.c || !isAbsent(variants[index]));
  const isFixed = repr.c || repr.int !== undefined;
  if (present.length === 0 || (present.length === 1 && !isFixed)) {
    const layouts = variants.map((fields, variant) => ({ ...structLayout(ty, fields, repr), variant }));
    const only = present.length === 1 ? layouts[present[0]] : mkLayout(ty, 0, 1, { uninhabited: true });
    return { ...only, variants: layouts };
  }
  const tagged = taggedLayout(ty, variants, repr, discriminants());
  const niched = isFixed ? undefined : nicheLayout(ty, variants, repr, present);
  if (!niched || niched.size > tagged.size) return tagged;
  return niched.size < tagged.size || roomIn(niched.niche) > roomIn(tagged.niche) ? niched : tagged;
}

function withTag(ty: Ty, size: number, align: number, tag: Tag, parts: readonly Layout[], scalars: ScalarAt[]): Layout {
  if (size >= OBJECT_SIZE_BOUND) throw new LayoutError('SizeOverflow', ty);
  const variants = parts.map((part, variant) => ({ ...part, size, align, scalars, variant }));
  const uninhabited = parts.every((part) => part.uninhabited);
  const niche = asNiche({ offset: tag.offset, scalar: tag.scalar });
  return mkLayout(ty, size, align, { uninhabited, scalars, niche, variants, tag });
}

/** Makes `count` more values valid, as near to zero as can be: `None` is then cheap to test for. */
function reserve(scalar: Scalar, count: bigint): { start: bigint; scalar: Scalar } | undefined {
  if (count > invalidValueCount(scalar)) return undefined;
  const max = maxOfSize(scalar.size);
  const grownEnd = (scalar.end + count) & max;
  const isStartNearer = scalar.start <= max - scalar.end;
  const growsDown = isStartNearer ? count <= scalar.start : grownEnd >= 1n && grownEnd <= scalar.start;
  if (scalar.start > scalar.end || !growsDown) {
    return { start: (scalar.end + 1n) & max, scalar: { ...scalar, end: grownEnd } };
  }
  const start = (scalar.start - count) & max;
  return { start, scalar: { ...scalar, start } };
}

function nicheLayout(ty: Ty, variants: Variants, repr: Repr, present: readonly number[]): Layout | undefined {
  const parts = variants.map((fields) => structLayout(ty, fields, repr));
  const align = largest(parts.map((part) => part.align));
  const largestSize = largest(parts.map((part) => part.size));
  const untagged = parts.findLastIndex((part) => part.size === largestSize);
  const host = parts[untagged];
  const others = present.filter((index) => index !== untagged);
  const [first, last] = [others[0], others[others.length - 1]];
  const reserved = host.niche && reserve(host.niche.scalar, BigInt(last - first + 1));
  if (!host.niche || !reserved) return undefined;
  const { offset } = host.niche;
  const size = roundUp(host.size, align);
  const placed: Layout[] = [];
  for (const part of parts) {
    const fitsBefore = part === host || part.size <= offset;
    const start = fitsBefore ? 0 : roundUp(offset + reserved.scalar.size, part.align);
    if (start + part.size > size) return undefined;
    placed.push({ ...part, offsets: part.offsets.map((field) => field + start) });
  }
  const tag = { offset, scalar: reserved.scalar, niche: { untagged, first, last, start: reserved.start } };
  const isHostAlone = size === host.size && align === host.align && parts.every((part) => part === host || isZst(part));
  const scalars = (isHostAlone ? host.scalars : []).map((at) => ({
    offset: at.offset,
    scalar: at.offset === offset ? reserved.scalar : asUnion(at.scalar),
  }));
  return withTag(ty, size, align, tag, placed, scalars);
}

/** The ends of the shortest range, wrapping or not, that holds all the values. */
function coveringRange(values: readonly bigint[], bits: number): [start: bigint, end: bigint] {
  const sorted = values.toSorted((a, b) => (a < b ? -1 : 1));
  if (sorted.length === 0) return [0n, 0n];
  let [start, end] = [sorted[0], sorted[sorted.length - 1]];
  let widestGap = (1n << BigInt(bits)) - 1n - (end - start);
  for (let at = sorted.length - 1; at > 0; at--) {
    if (sorted[at] - sorted[at - 1] <= widestGap) continue;
    widestGap = sorted[at] - sorted[at - 1];
    [start, end] = [sorted[at], sorted[at - 1]];
  }
  return [start, end];
}

/** The least integer that can be the tag. */
function leastTag(repr: Repr, ends: readonly bigint[]): { size: number; signed: boolean } {
  if (repr.int) return { size: bitsOf(repr.int) / 8, signed: TYPES[repr.int].kind === 'Int' };
  const signed = ends.some((value) => value < 0n);
  const fits = (size: number): boolean => {
    const [min, max] = integerRange(signed, 8 * size);
    return ends.every((value) => min <= value && value <= max);
  };
  return { size: Math.max(INTEGER_SIZES.find(fits) ?? 16, repr.c ? C_ENUM_SIZE : 1), signed };
}

function taggedLayout(ty: Ty, variants: Variants, repr: Repr, discriminants: readonly bigint[]): Layout {
  const possible = discriminants.filter((_, index) => repr.c || !isUninhabited(variants[index]));
  const [start, end] = coveringRange(possible, bitsOf(repr.int ?? 'isize'));
  const least = leastTag(repr, [start, end]);
  const prefixAlign = largest([least.size, ...(repr.c ? variants.flat().map((field) => field.align) : [])]);
  const parts = variants.map((fields) =>
    structLayout(ty, fields, repr, { prefix: { size: least.size, align: prefixAlign } }),
  );
  const align = largest(parts.map((part) => part.align));
  const size = roundUp(largest(parts.map((part) => part.size)), align);
  // The tag grows over the padding that every variant has after it.
  const room = parts.reduce((most, part) => Math.min(most, firstFieldAlign(part)), Infinity);
  const mayGrow = !repr.c && !repr.int && INTEGER_SIZES.includes(room);
  const tagSize = mayGrow ? Math.max(room, least.size) : least.size;
  const placed = parts.map((part) => ({ ...part, offsets: part.offsets.map((offset) => Math.max(offset, tagSize)) }));
  const mask = maxOfSize(tagSize);
  const scalar = { ...mkScalar('Int', tagSize, least.signed), start: start & mask, end: end & mask };
  const tag = { offset: 0, scalar, niche: undefined };
  const payload = commonPayload(placed);
  const scalars: ScalarAt[] = [];
  if (size === tagSize) scalars.push(tag);
  else if (payload && isPlainPair(scalar, payload.scalar, payload.offset, size, align)) scalars.push(tag, payload);
  return withTag(ty, size, align, tag, placed, scalars);
}

function firstFieldAlign({ fields, offsets }: Layout): number {
  const filled = [...fields.keys()].filter((index) => !isTrivial(fields[index]));
  const [first] = filled.sort((a, b) => offsets[a] - offsets[b] || fields[a].size - fields[b].size);
  return first === undefined ? Infinity : fields[first].align;
}

/** The scalar that is all the data of each variant that has any. */
function commonPayload(variants: readonly Layout[]): ScalarAt | undefined {
  let common: ScalarAt | undefined;
  let mayBeUninit = false;
  for (const { fields, offsets } of variants) {
    const filled = [...fields.keys()].filter((index) => !isZst(fields[index]));
    mayBeUninit ||= filled.length === 0;
    if (filled.length === 0) continue;
    const { scalars } = fields[filled[0]];
    if (filled.length > 1 || scalars.length !== 1) return undefined;
    const found = { offset: offsets[filled[0]], scalar: scalars[0].scalar };
    mayBeUninit ||= found.scalar.mayBeUninit;
    if (common && !canShare(common, found)) return undefined;
    if (!common || found.scalar.primitive === 'Pointer') common = found;
  }
  return common && { offset: common.offset, scalar: { ...asUnion(common.scalar), mayBeUninit } };
}

function canShare(a: ScalarAt, b: ScalarAt): boolean {
  const isSameClass = (a.scalar.primitive === 'Float') === (b.scalar.primitive === 'Float');
  return isSameClass && a.offset === b.offset && a.scalar.size === b.scalar.size;
}
