// The values of compile-time evaluation, and the places that hold them.

import type { DefId } from '../../span/def-id.ts';

/** A variant without fields is its discriminant, and a shared reference is what it points to. */
export type Value = bigint | Aggregate | Place;

/** Immutable: writing a field replaces the whole. */
export interface Aggregate {
  readonly parts: readonly Value[];
  readonly variant?: DefId;
}

/** As a value, a mutable reference. */
export interface Place {
  get(): Value;
  set(value: Value): void;
}

export const UNIT: Aggregate = { parts: [] };

export const isPlace = (value: Value): value is Place => typeof value === 'object' && 'set' in value;

export function temporary(initial: Value): Place {
  let held = initial;
  const set = (value: Value) => {
    held = value;
  };
  return { get: () => held, set };
}

/** Follows mutable references to what they point to. */
export function pointee(place: Place): Place {
  const value = place.get();
  return isPlace(value) ? pointee(value) : place;
}

export const read = (value: Value): bigint | Aggregate => (isPlace(value) ? read(value.get()) : value);

/** Undefined where there is no such field or element. */
export function partOf(whole: Place, index: number): Place | undefined {
  const current = () => read(whole) as Aggregate;
  if (typeof current() === 'bigint' || !(index in current().parts)) return undefined;
  return {
    get: () => current().parts[index],
    set: (value) => pointee(whole).set({ ...current(), parts: current().parts.with(index, value) }),
  };
}

/** Evaluation cannot go on, and there is nothing to report. */
export class Stop {
  constructor(readonly reason: 'TooGeneric' | 'Erroneous') {}
}
