// What a layout says of a type's values: their size, the places of their fields, and which bit patterns they have.

import type { Ty } from '../types/ty.ts';

/** A number or a pointer. Its valid values run from `start` to `end`, and may wrap around. */
export interface Scalar {
  readonly primitive: 'Int' | 'Float' | 'Pointer';
  readonly size: number;
  readonly signed: boolean;
  readonly start: bigint;
  readonly end: bigint;
  /** It overlaps a union, or a variant that leaves it out. */
  readonly mayBeUninit: boolean;
}

/** A scalar at an offset. As a niche, its invalid values can tell the variants of an enum apart. */
export interface ScalarAt {
  readonly offset: number;
  readonly scalar: Scalar;
}

/** Variants `first` to `last` are the tags from `start` on. Any other tag means the variant `untagged`. */
export interface NicheEncoding {
  readonly untagged: number;
  readonly first: number;
  readonly last: number;
  readonly start: bigint;
}

export interface Tag extends ScalarAt {
  /** Undefined where the tag is the discriminant. */
  readonly niche: NicheEncoding | undefined;
}

export interface Layout {
  readonly ty: Ty;
  /** Of an unsized type, up to its tail. */
  readonly size: number;
  readonly align: number;
  readonly sized: boolean;
  /** Whatever the privacy of its fields. */
  readonly uninhabited: boolean;
  /** The one or two scalars that a value is passed as; none if it is passed in memory. */
  readonly scalars: readonly ScalarAt[];
  readonly niche: ScalarAt | undefined;
  /** In the order declared. An array, a slice and `str` have one, their element. */
  readonly fields: readonly Layout[];
  readonly offsets: readonly number[];
  /** Of an enum, one for each variant. */
  readonly variants: readonly Layout[];
  /** Undefined where there is at most one variant that a value can have, which is then `variant`. */
  readonly tag: Tag | undefined;
  readonly variant: number;
}

/** `ty` is the part to blame. `Unmodelled` is a coroutine, whose layout depends on optimizations. */
export class LayoutError {
  constructor(
    readonly kind: 'TooGeneric' | 'Unknown' | 'SizeOverflow' | 'Unnormalizable' | 'Cycle' | 'Reported' | 'Unmodelled',
    readonly ty: Ty,
  ) {}
}

/** What `transmute` knows of a size. Pointers to the same generic tail have one size, whatever it is. */
export type Skeleton =
  | { readonly kind: 'Known'; readonly size: number; readonly align: number }
  | { readonly kind: 'Pointer'; readonly isNonNull: boolean; readonly tail: Ty }
  | LayoutError;

export function mkLayout(ty: Ty, size: number, align: number, parts: Partial<Layout> = {}): Layout {
  const { sized = true, uninhabited = false, scalars = [], fields = [], offsets = [], variants = [] } = parts;
  const { niche, tag, variant = 0 } = parts;
  return { ty, size, align, sized, uninhabited, scalars, niche, fields, offsets, variants, tag, variant };
}

export const roundUp = (size: number, align: number): number => Math.ceil(size / align) * align;

export const maxOfSize = (size: number): bigint => (1n << BigInt(8 * size)) - 1n;

export function mkScalar(primitive: Scalar['primitive'], size: number, signed = false): Scalar {
  return { primitive, size, signed, start: 0n, end: maxOfSize(size), mayBeUninit: false };
}

export const asUnion = ({ primitive, size, signed }: Scalar): Scalar => ({
  ...mkScalar(primitive, size, signed),
  mayBeUninit: true,
});

export function isValidValue({ start, end }: Scalar, bits: bigint): boolean {
  return start <= end ? start <= bits && bits <= end : start <= bits || bits <= end;
}

export const invalidValueCount = ({ start, end, size }: Scalar): bigint => (start - end - 1n) & maxOfSize(size);

export const roomIn = (niche: ScalarAt | undefined): bigint => (niche ? invalidValueCount(niche.scalar) : 0n);

export const asNiche = (at: ScalarAt): ScalarAt | undefined => (roomIn(at) > 0n ? at : undefined);

export const shifted = ({ offset, scalar }: ScalarAt, by: number): ScalarAt => ({ offset: offset + by, scalar });

export function scalarLayout(ty: Ty, scalar: Scalar): Layout {
  const whole = { offset: 0, scalar };
  return mkLayout(ty, scalar.size, scalar.size, { scalars: [whole], niche: asNiche(whole) });
}

/** Whether two scalars, the second at `offset`, make up all of a value as they would in a C struct. */
export function isPlainPair(first: Scalar, second: Scalar, offset: number, size: number, align: number): boolean {
  const pairAlign = Math.max(first.size, second.size);
  const fits = align === pairAlign && size === roundUp(offset + second.size, pairAlign);
  return fits && offset === roundUp(first.size, second.size);
}

export const isZst = (layout: Layout): boolean => layout.sized && layout.size === 0;

/** It takes no room and asks for no alignment. */
export const isTrivial = (layout: Layout): boolean => isZst(layout) && layout.align === 1;
