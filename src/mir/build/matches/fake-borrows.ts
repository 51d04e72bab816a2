// The places that a guard must not change, since the tests before it have looked at them.

import type { Span } from '../../../span/span.ts';
import { mkRef, RE_ERASED } from '../../../types/make.ts';
import type { Place } from '../../nodes.ts';
import { localPlace, placePrefix, placesEqual } from '../../places.ts';
import type { Builder } from '../context.ts';
import type { PlaceBuilder } from '../place-builder.ts';
import type { Candidate } from './candidate.ts';
import type { FlatPat, MatchPair } from './pairs.ts';

export interface FakeBorrow {
  readonly place: Place;
  kind: 'FakeShallow' | 'FakeDeep';
  readonly temp: Place;
}

export function collectFakeBorrows(
  b: Builder,
  candidates: readonly Candidate[],
  scrutinee: PlaceBuilder,
  span: Span,
): FakeBorrow[] {
  const borrows: FakeBorrow[] = [];
  const add = (place: Place, kind: FakeBorrow['kind']): void => {
    const known = borrows.find((other) => placesEqual(other.place, place));
    if (known && kind === 'FakeDeep') known.kind = kind;
    if (known) return;
    const temp = b.newLocal(mkRef(RE_ERASED, b.placeTy(place), false), span, { kind: 'FakeBorrow' });
    borrows.push({ place, kind, temp: localPlace(temp) });
  };
  const addPointersTo = (place: Place, kind: FakeBorrow['kind']): void => {
    for (let length = place.projection.length - 1; length >= 0; length--)
      if (place.projection[length].kind === 'Deref') add(placePrefix(place, length), kind);
  };
  const visitPair = (pair: MatchPair): void => {
    if (pair.kind === 'Or') {
      pair.alternatives.forEach(visitPattern);
      return;
    }
    // Any change to the value could change what `deref` returns.
    const kind = pair.pat.kind === 'DerefPattern' ? 'FakeDeep' : 'FakeShallow';
    add(pair.place, kind);
    addPointersTo(pair.place, kind);
    if (kind === 'FakeShallow') pair.subpairs.forEach(visitPair);
  };
  const visitPattern = ({ data, pairs }: FlatPat): void => {
    // A variable must name the same place in the guard as in the arm.
    for (const binding of data.bindings)
      if (binding !== 'FromOr' && binding.source.local === scrutinee.base) addPointersTo(binding.source, 'FakeShallow');
    pairs.forEach(visitPair);
  };
  if (candidates.some(({ hasGuard }) => hasGuard)) candidates.forEach(visitPattern);
  return borrows;
}
