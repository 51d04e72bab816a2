import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BitSet } from './bit-set.ts';

const SIZE = 1300;
const elements = fc.uniqueArray(fc.nat(SIZE - 1), { maxLength: 60, size: 'max' });
const sorted = (values) => [...new Set(values)].sort((a, b) => a - b);
const check = (property) => fc.assert(fc.property(elements, elements, property), { seed: 3, numRuns: 60 });

function setOf(values) {
  const set = BitSet.empty(SIZE);
  for (const value of values) set.add(value);
  return set;
}

test('a union has the elements of both, and says whether it grew', () => {
  check((a, b) => {
    const set = setOf(a);
    expect(set.union(setOf(b))).toBe(b.some((value) => !a.includes(value)));
    expect(set.toArray()).toEqual(sorted([...a, ...b]));
  });
});

test('changing a copy leaves the original as it was', () => {
  check((a, b) => {
    const original = setOf(a);
    const copy = original.clone();
    for (const value of b) copy.add(value);
    for (const value of a) copy.delete(value);
    expect(original.toArray()).toEqual(sorted(a));
    expect(copy.toArray()).toEqual(sorted(b.filter((value) => !a.includes(value))));
  });
});

test('a range may span chunks', () => {
  const set = BitSet.empty(SIZE);
  set.addRange(510, 1030);
  expect(set.toArray()).toEqual(Array.from({ length: 520 }, (_, at) => 510 + at));
});
