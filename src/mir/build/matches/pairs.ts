// Takes a pattern apart into the tests that it needs, each of a place, and the variables that it binds.

import type { Span } from '../../../span/span.ts';
import type { Ascription, FieldPat, Pat, PatOf } from '../../../thir/nodes.ts';
import { hasFlags } from '../../../types/fold.ts';
import { mkRef, RE_ERASED } from '../../../types/make.ts';
import { bitsOf } from '../../../types/target.ts';
import { Flags } from '../../../types/ty.ts';
import type { Place } from '../../nodes.ts';
import type { Builder } from '../context.ts';
import { PlaceBuilder } from '../place-builder.ts';

export interface BoundVariable {
  readonly pat: PatOf<'Binding'>;
  readonly source: Place;
}

export interface PlacedAscription extends Ascription {
  readonly source: Place;
}

/** What is left to do once a pattern has matched. */
export interface PatternData {
  readonly span: Span;
  /** `FromOr` stands where the variables of an or-pattern's alternative belong. */
  readonly bindings: (BoundVariable | 'FromOr')[];
  readonly ascriptions: PlacedAscription[];
  isNever: boolean;
}

export interface FlatPat {
  readonly pairs: readonly MatchPair[];
  readonly data: PatternData;
}

export interface TestPair {
  readonly kind: 'Test';
  readonly place: Place;
  readonly pat: PatOf<'Variant' | 'Constant' | 'Range' | 'Slice' | 'Array' | 'DerefPattern' | 'Never'>;
  /** To be tested once this test has passed. */
  readonly subpairs: readonly MatchPair[];
  /** Holds the result of a `DerefPattern`'s call. */
  readonly temp: Place | undefined;
}

export type MatchPair =
  TestPair | { readonly kind: 'Or'; readonly span: Span; readonly alternatives: readonly FlatPat[] };

export function flatten(b: Builder, place: PlaceBuilder, pat: Pat): FlatPat {
  const data: PatternData = { span: pat.span, bindings: [], ascriptions: [], isNever: false };
  return { pairs: pairsOf(b, place, pat, data), data };
}

function coversType({ ty, lo, hi, inclusive }: PatOf<'Range'>): boolean {
  let [min, max] = [0n, 0x10ffffn];
  if (ty.kind === 'Int' || ty.kind === 'Uint') {
    const count = 1n << BigInt(bitsOf(ty.name));
    min = ty.kind === 'Int' ? -count / 2n : 0n;
    max = min + count - 1n;
  } else if (ty.kind !== 'Char') return false;
  return (lo === undefined || lo <= min) && (hi === undefined || (inclusive && hi >= max));
}

function fieldPairs(b: Builder, base: PlaceBuilder, fields: readonly FieldPat[], data: PatternData): MatchPair[] {
  return fields.flatMap(({ field, pattern }) => pairsOf(b, base.field(field, pattern.ty), pattern, data));
}

function elementPairs(b: Builder, base: PlaceBuilder, pat: PatOf<'Slice' | 'Array'>, data: PatternData): MatchPair[] {
  const { ty, prefix, slice, suffix } = pat;
  const length = ty.kind === 'Array' && ty.length.kind === 'ConstValue' ? Number(ty.length.value) : undefined;
  const minLength = length ?? prefix.length + suffix.length;
  const fromEnd = length === undefined;
  const beforeEnd = (count: number) => (fromEnd ? count : minLength - count);
  const element = (sub: Pat, offset: number, isFromEnd: boolean) =>
    pairsOf(b, base.project({ kind: 'ConstantIndex', offset, minLength, fromEnd: isFromEnd }), sub, data);
  const middle = base.project({ kind: 'Subslice', from: prefix.length, to: beforeEnd(suffix.length), fromEnd });
  return [
    ...prefix.flatMap((sub, at) => element(sub, at, false)),
    ...(slice ? pairsOf(b, middle, slice, data) : []),
    ...suffix.toReversed().flatMap((sub, at) => element(sub, beforeEnd(at + 1), fromEnd)),
  ];
}

/** Starts from the capture, if the place lies in one, and sees through an opaque type that the pattern looks into. */
function resolved(b: Builder, builder: PlaceBuilder, pat: Pat): PlaceBuilder {
  const place = builder.tryToPlace(b);
  if (!place) return builder;
  const ty = b.placeTy(place);
  const local = new PlaceBuilder(place.local, place.projection);
  return ty !== pat.ty && hasFlags(ty, Flags.Opaque) ? local.project({ kind: 'OpaqueCast', ty: pat.ty }) : local;
}

function pairsOf(b: Builder, unresolved: PlaceBuilder, pat: Pat, data: PatternData): MatchPair[] {
  const builder = resolved(b, unresolved, pat);
  const source = builder.tryToPlace(b);
  if (source) for (const ascription of pat.ascriptions) data.ascriptions.push({ ...ascription, source });
  const test = (tested: TestPair['pat'], subpairs: MatchPair[] = [], temp?: Place): MatchPair[] => [
    { kind: 'Test', place: builder.toPlace(b), pat: tested, subpairs, temp },
  ];
  switch (pat.kind) {
    case 'Wild':
    case 'Error':
      return [];
    case 'Or': {
      const alternatives = pat.pats.map((alternative) => flatten(b, builder, alternative));
      if (alternatives[0].data.bindings.length > 0) data.bindings.push('FromOr');
      data.isNever ||= alternatives.every((alternative) => alternative.data.isNever);
      return [{ kind: 'Or', span: pat.span, alternatives }];
    }
    case 'Binding': {
      // In `x @ Some(y)`, `y` is bound first: it may copy out of what `x` then moves.
      const pairs = pat.subpattern ? pairsOf(b, builder, pat.subpattern, data) : [];
      if (source) data.bindings.push({ pat, source });
      return pairs;
    }
    case 'Range':
      return coversType(pat) ? [] : test(pat);
    case 'Constant':
      return test(pat);
    case 'Never':
      data.isNever = true;
      return test(pat);
    case 'Array':
      return elementPairs(b, builder, pat, data);
    case 'Slice': {
      const subpairs = elementPairs(b, builder, pat, data);
      return pat.slice && pat.prefix.length + pat.suffix.length === 0 ? subpairs : test(pat, subpairs);
    }
    case 'Variant': {
      const { adt, variant } = pat;
      const downcast = builder.project({ kind: 'Downcast', variant, name: adt.variants[variant].name });
      const subpairs = fieldPairs(b, downcast, pat.subpatterns, data);
      return adt.variants.length > 1 || adt.nonExhaustive ? test(pat, subpairs) : subpairs;
    }
    case 'Leaf':
      return fieldPairs(b, builder, pat.subpatterns, data);
    case 'Deref':
      return pairsOf(b, builder.deref(), pat.subpattern, data);
    case 'DerefPattern': {
      const temp = b.temp(mkRef(RE_ERASED, pat.subpattern.ty, pat.mutable), pat.span);
      return test(pat, pairsOf(b, new PlaceBuilder(temp.local).deref(), pat.subpattern, data), temp);
    }
  }
}
