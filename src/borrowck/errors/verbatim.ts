// Compares places as rustc does when it merges and words errors: with the types of their fields.
// Each mention of a field has regions of its own, so two mentions of one that holds a reference differ.

import type { Place, ProjectionElem } from '../../mir/nodes.ts';
import { isPrefixOf } from '../../mir/places.ts';

const haveSameType = (a: ProjectionElem, b: ProjectionElem): boolean =>
  a.kind !== 'Field' || (b.kind === 'Field' && a.ty === b.ty);

export const isVerbatimPrefix = (prefix: Place, place: Place): boolean =>
  isPrefixOf(prefix, place) && prefix.projection.every((elem, at) => haveSameType(elem, place.projection[at]));

export const isVerbatim = (a: Place, b: Place): boolean =>
  a.projection.length === b.projection.length && isVerbatimPrefix(a, b);
