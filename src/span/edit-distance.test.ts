// Tests of edit-distance.ts.

import { expect, test } from 'vitest';
import { editDistance, editDistanceWithSubstrings, findBestMatchForName } from './edit-distance.ts';

test('a swap of neighbours is one edit', () => {
  expect(editDistance('length', 'lenght', 5)).toBe(1);
});

test('characters count, not code units', () => {
  expect(editDistance('a😀', 'a', 5)).toBe(1);
});

test('a distance past the limit is none', () => {
  expect(editDistance('kitten', 'sitting', 3)).toBe(3);
  expect(editDistance('kitten', 'sitting', 2)).toBeUndefined();
});

test('a name that contains the other is near it', () => {
  expect(editDistanceWithSubstrings('capacity', 'with_capacity', 2)).toBe(1);
});

test('case is preferred to distance, and distance to the order of words', () => {
  expect(findBestMatchForName(['counts', 'COUNT'], 'count')).toBe('COUNT');
  expect(findBestMatchForName(['name_file', 'file_names'], 'file_name')).toBe('file_names');
  expect(findBestMatchForName(['name_file'], 'file_name')).toBe('name_file');
  expect(findBestMatchForName(['other'], 'count')).toBeUndefined();
});
