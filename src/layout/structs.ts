// Lays out the fields of a struct, a tuple, a variant or a union.

import type { Repr } from '../types/items.ts';
import { OBJECT_SIZE_BOUND } from '../types/target.ts';
import type { Ty } from '../types/ty.ts';
import {
  asUnion,
  isPlainPair,
  isZst,
  type Layout,
  LayoutError,
  mkLayout,
  roomIn,
  roundUp,
  type ScalarAt,
  shifted,
} from './shape.ts';

export const DEFAULT_REPR: Repr = {
  int: undefined,
  c: false,
  transparent: false,
  simd: false,
  pack: undefined,
  align: undefined,
};

export interface StructOptions {
  /** The last field stays last, so that the type can be unsized. */
  readonly keepsTail?: boolean;
  /** Room at the start for an enum's tag. */
  readonly prefix?: { readonly size: number; readonly align: number };
}

/** The end of the value that the largest niche is pushed to, which leaves most room beside it for other variants. */
type Bias = 'Start' | 'End';

export function structLayout(ty: Ty, fields: readonly Layout[], repr: Repr, options: StructOptions = {}): Layout {
  const layout = arrange(ty, fields, repr, options, 'Start');
  const { niche } = layout;
  if (!niche || options.keepsTail || fields.length < 2 || niche.offset === 0) return layout;
  const after = layout.size - niche.offset - niche.scalar.size;
  if (after === 0) return layout;
  const other = arrange(ty, fields, repr, options, 'End');
  return other.niche && other.niche.offset > Math.max(niche.offset, after) ? other : layout;
}

function largestPowerOfTwoIn(value: number): number {
  let power = 1;
  while (value % (power * 2) === 0) power *= 2;
  return power;
}

function compareKeys(a: readonly (number | bigint)[], b: readonly (number | bigint)[]): number {
  const at = a.findIndex((key, index) => key !== b[index]);
  if (at < 0) return 0;
  return a[at] < b[at] ? -1 : 1;
}

/** The indices of the fields, by ascending offset. */
function memoryOrder(fields: readonly Layout[], repr: Repr, options: StructOptions, bias: Bias): number[] {
  const order = fields.map((_, index) => index);
  if (repr.c || repr.simd || repr.int || fields.length < 2) return order;
  const movable = options.keepsTail ? fields.slice(0, -1) : fields;
  const maxAlign = movable.reduce((most, { align }) => Math.max(most, align), 1);
  const maxRoom = roomIn(movable.toSorted((a, b) => Number(roomIn(b.niche) - roomIn(a.niche)))[0].niche);
  // `[u8; 4]` goes with the fields of alignment 4, since it leaves no gap among them.
  const group = ({ size, align, niche }: Layout): number => {
    if (repr.pack) return Math.min(align, repr.pack);
    const bySize = largestPowerOfTwoIn(Math.max(align, size));
    if (maxRoom === 0n) return bySize;
    if (bias === 'Start') return Math.min(maxAlign, bySize);
    return roomIn(niche) === maxRoom ? align : bySize;
  };
  const keys = movable.map((field) => {
    const { niche, size } = field;
    if (options.prefix) return [group(field), roomIn(niche)];
    if (bias === 'Start') return [-group(field), -roomIn(niche), niche?.offset ?? 0];
    return [-group(field), roomIn(niche), niche ? niche.offset + niche.scalar.size - size : 0];
  });
  const moved = order.slice(0, movable.length).sort((a, b) => compareKeys(keys[a], keys[b]));
  return [...moved, ...order.slice(movable.length)];
}

function arrange(ty: Ty, fields: readonly Layout[], repr: Repr, options: StructOptions, bias: Bias): Layout {
  const pack = repr.pack ?? Infinity;
  let align = Math.min(options.prefix?.align ?? 1, pack);
  let end = roundUp(options.prefix?.size ?? 0, align);
  let niche: ScalarAt | undefined;
  let sized = true;
  const offsets = fields.map(() => 0);
  for (const index of memoryOrder(fields, repr, options, bias)) {
    const field = fields[index];
    if (!sized) throw new LayoutError('Unknown', ty);
    sized = field.sized;
    const fieldAlign = Math.min(field.align, pack);
    align = Math.max(align, fieldAlign);
    offsets[index] = roundUp(end, fieldAlign);
    end = offsets[index] + field.size;
    const gain = roomIn(field.niche) - roomIn(niche);
    if (field.niche && (gain > 0n || (gain === 0n && bias === 'End'))) niche = shifted(field.niche, offsets[index]);
  }
  if (!sized && !options.keepsTail) throw new LayoutError('Unknown', ty);
  align = Math.max(align, repr.align ?? 1);
  const size = roundUp(end, align);
  if (size >= OBJECT_SIZE_BOUND) throw new LayoutError('SizeOverflow', ty);
  const scalars = sized ? scalarsOf(fields, offsets, size, align, repr) : [];
  const uninhabited = fields.some((field) => field.uninhabited);
  return mkLayout(ty, size, align, { sized, uninhabited, scalars, niche, fields, offsets });
}

/** A wrapper of one field is passed as that field, and two scalars as a pair. */
function scalarsOf(
  fields: readonly Layout[],
  offsets: readonly number[],
  size: number,
  align: number,
  repr: Repr,
): readonly ScalarAt[] {
  const filled = [...fields.keys()].filter((index) => !isZst(fields[index])).sort((a, b) => offsets[a] - offsets[b]);
  if (filled.length === 0 || filled.length > 2 || offsets[filled[0]] !== 0) return [];
  const first = fields[filled[0]];
  if (filled.length === 1) {
    const isWhole = first.size === size && first.align === align;
    return isWhole && (!repr.c || first.scalars.length === 2) ? first.scalars : [];
  }
  const second = fields[filled[1]];
  if (first.scalars.length !== 1 || second.scalars.length !== 1) return [];
  const pair = [first.scalars[0], shifted(second.scalars[0], offsets[filled[1]])];
  return isPlainPair(pair[0].scalar, pair[1].scalar, pair[1].offset, size, align) ? pair : [];
}

function haveSameScalars(a: Layout, b: Layout): boolean {
  const key = ({ scalars }: Layout) => scalars.flatMap(({ scalar }) => [scalar.primitive, scalar.size, scalar.signed]);
  const [left, right] = [key(a), key(b)];
  return left.length === right.length && left.every((part, at) => part === right[at]);
}

export function unionLayout(ty: Ty, fields: readonly Layout[], repr: Repr): Layout {
  if (fields.length === 0 || (repr.pack && repr.align)) throw new LayoutError('Reported', ty);
  if (fields.some((field) => !field.sized)) throw new LayoutError('Unknown', ty);
  const natural = Math.max(...fields.map((field) => field.align), repr.align ?? 1);
  const align = Math.min(natural, repr.pack ?? Infinity);
  const size = roundUp(Math.max(...fields.map((field) => field.size)), align);
  const [first, ...others] = fields.filter((field) => !isZst(field));
  const isUniform = first?.align === align && !repr.c && others.every((other) => haveSameScalars(first, other));
  const scalars = isUniform ? first.scalars.map(({ offset, scalar }) => ({ offset, scalar: asUnion(scalar) })) : [];
  return mkLayout(ty, size, align, { scalars, fields, offsets: fields.map(() => 0) });
}
