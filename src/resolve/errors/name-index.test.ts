// Tests of name-index.ts.

import { expect, test } from 'vitest';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import { NameIndexes } from './name-index.ts';

function randomNames(seed) {
  let state = seed;
  const below = (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  return () => Array.from({ length: 1 + below(12) }, () => 'abcAB_é𝒳'.match(/./gu)[below(8)]).join('');
}

test('the shortlist leads to the same best match as the whole scope', () => {
  const next = randomNames(7);
  const names = Array.from({ length: 400 }, next);
  const accepts = (name) => !name.endsWith('c');
  const indexes = new NameIndexes();
  let matches = 0;
  for (let round = 0; round < 500; round++) {
    names.push(next());
    const wanted = next();
    const best = findBestMatchForName(names.filter(accepts), wanted);
    expect(findBestMatchForName(indexes.near(names, String, wanted, accepts), wanted), wanted).toBe(best);
    if (best) matches++;
  }
  expect(matches).toBeGreaterThan(100);
  expect(matches).toBeLessThan(500);
});

test('a large scope is not searched name by name', () => {
  const names = Array.from({ length: 5000 }, (_, index) => `item_${index}`);
  let looks = 0;
  const near = new NameIndexes().near(names, String, 'itme_4321', () => ++looks > 0);
  expect(near).toEqual(['item_4321']);
  expect(looks).toBe(1);
});
