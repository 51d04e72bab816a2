// Patterns as a constructor applied to fields, which is all that exhaustiveness needs to know of them.

import { bug } from '../../span/bug.ts';
import { valueBounds } from '../../types/target.ts';
import type { Ty } from '../../types/ty.ts';
import type { Pat, PatOf } from '../nodes.ts';

export type Constructor =
  | { readonly kind: 'Wild' }
  /** Its fields are the alternatives. */
  | { readonly kind: 'Or' }
  /** A tuple, struct or union has just the variant 0. */
  | { readonly kind: 'Variant'; readonly index: number }
  /** Of a reference or a box. */
  | { readonly kind: 'Deref' }
  | Range
  | Slice
  /** Of a type whose values cannot be listed. A string is a range of one. */
  | {
      readonly kind: 'Unlisted';
      readonly lo: number | string;
      readonly hi: number | string;
      readonly inclusive: boolean;
    }
  // The rest are never written. They stand for all that a column of patterns leaves out, for the values that
  // cannot be named, for the variants that should not be, and for the one way to match an empty type.
  | { readonly kind: 'Missing' | 'NonExhaustive' | 'Hidden' | 'Never' };

/** Integers, `char` and `bool`, with both ends included. */
export interface Range {
  readonly kind: 'Range';
  readonly lo: bigint;
  readonly hi: bigint;
}

/** Without a `suffix` the length is exactly `prefix`. */
export interface Slice {
  readonly kind: 'Slice';
  readonly prefix: number;
  readonly suffix: number | undefined;
}

export interface Pattern {
  readonly ctor: Constructor;
  /** By position. One that is absent is a wildcard that was not written. */
  readonly fields: readonly (Pattern | undefined)[];
  readonly source: Pat;
}

/** A value that no pattern matches. */
export interface Witness {
  readonly ctor: Constructor;
  readonly fields: readonly Witness[];
  readonly ty: Ty;
}

export const WILD: Constructor = { kind: 'Wild' };
export const DEREF: Constructor = { kind: 'Deref' };
export const ONLY_VARIANT: Constructor = { kind: 'Variant', index: 0 };

export const sliceArity = ({ prefix, suffix = 0 }: Slice): number => prefix + suffix;

export function arrayLength(ty: Ty): number | undefined {
  return ty.kind === 'Array' && ty.length.kind === 'ConstValue' ? Number(ty.length.value) : undefined;
}

/** The values to be matched. A pointer-sized integer has one more beyond each end that depends on the target. */
export function domainOf(ty: Ty): readonly [min: bigint, max: bigint] | undefined {
  const bounds = valueBounds(ty);
  if (!bounds || (ty.kind !== 'Int' && ty.kind !== 'Uint')) return bounds;
  if (ty.name === 'isize') return [bounds[0] - 1n, bounds[1] + 1n];
  return ty.name === 'usize' ? [0n, bounds[1] + 1n] : bounds;
}

export function deconstruct(source: Pat): Pattern {
  const make = (ctor: Constructor, fields: Pattern['fields'] = []): Pattern => ({ ctor, fields, source });
  switch (source.kind) {
    case 'Binding':
      return source.subpattern ? deconstruct(source.subpattern) : make(WILD);
    case 'Deref':
    case 'DerefPattern':
      return make(DEREF, [deconstruct(source.subpattern)]);
    case 'Leaf':
    case 'Variant': {
      const fields: Pattern[] = [];
      for (const { field, pattern } of source.subpatterns) fields[field] = deconstruct(pattern);
      return make(source.kind === 'Leaf' ? ONLY_VARIANT : { kind: 'Variant', index: source.variant }, fields);
    }
    case 'Constant': {
      const { value } = source;
      if (typeof value === 'bigint') return make({ kind: 'Range', lo: value, hi: value });
      return make({ kind: 'Unlisted', lo: value, hi: value, inclusive: true });
    }
    case 'Range':
      return make(rangeOf(source));
    case 'Slice':
    case 'Array': {
      const { prefix, suffix, slice, ty } = source;
      const fields = [...prefix, ...suffix].map(deconstruct);
      const isFixed = !slice || fields.length === arrayLength(ty);
      return make(
        { kind: 'Slice', prefix: isFixed ? fields.length : prefix.length, suffix: isFixed ? undefined : suffix.length },
        fields,
      );
    }
    case 'Or':
      return make({ kind: 'Or' }, alternativesOf(source).map(deconstruct));
    case 'Error':
      return bug('an erroneous pattern is checked');
    default:
      return make(WILD);
  }
}

const alternativesOf = (pat: Pat): Pat[] => (pat.kind === 'Or' ? pat.pats.flatMap(alternativesOf) : [pat]);

function rangeOf({ lo, hi, inclusive, ty }: PatOf<'Range'>): Constructor {
  const domain = domainOf(ty);
  if (!domain) {
    const [from, to] = [lo ?? Number.NEGATIVE_INFINITY, hi ?? Number.POSITIVE_INFINITY].map(Number);
    return { kind: 'Unlisted', lo: from, hi: to, inclusive: inclusive || hi === undefined };
  }
  const last = hi === undefined ? domain[1] : BigInt(hi) - (inclusive ? 0n : 1n);
  return { kind: 'Range', lo: BigInt(lo ?? domain[0]), hi: last };
}

/** Visits `pattern` and then, unless `visit` returns false, all inside it. */
export function walkPattern(pattern: Pattern, visit: (pattern: Pattern) => boolean): void {
  if (visit(pattern)) for (const field of pattern.fields) if (field) walkPattern(field, visit);
}
