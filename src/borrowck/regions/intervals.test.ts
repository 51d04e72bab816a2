import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromRuns, includes, includesAll, membersOf, unionOf } from './intervals.ts';

const LIMIT = 40;
const runs = fc.array(fc.tuple(fc.nat(LIMIT), fc.integer({ min: 1, max: 5 })), { maxLength: 8 });
const setOf = (list: [number, number][]) => fromRuns(list.flatMap(([start, length]) => [start, start + length]));
const everyValue = Array.from({ length: LIMIT + 6 }, (_, value) => value);
const covered = (list: [number, number][]) =>
  everyValue.filter((value) => list.some(([start, length]) => start <= value && value < start + length));

test('interval sets behave as the sets of their members', () => {
  const agrees = fc.property(runs, runs, (first, second) => {
    const [a, b] = [setOf(first), setOf(second)];
    expect(membersOf(a)).toEqual(covered(first));
    expect(everyValue.filter((value) => includes(a, value))).toEqual(covered(first));
    expect(unionOf([a, b])).toEqual(setOf([...first, ...second]));
    expect(includesAll(a, b)).toBe(covered(second).every((value) => covered(first).includes(value)));
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});
