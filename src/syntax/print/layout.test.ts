// Tests of layout.ts.

import { expect, test } from 'vitest';
import { box, braced, commaList, consistentBox, join, LINE, layOut, SPACE } from './layout.ts';

const words = (count) => Array.from({ length: count }, () => 'abcdefghi');

test('what fits stays on one line', () => {
  expect(
    layOut(
      braced('fn f() ', [
        [SPACE, 'a;'],
        [SPACE, 'b'],
      ]),
    ),
  ).toBe('fn f() { a; b }');
});

test('a box fills each line before it breaks', () => {
  const lines = layOut(box(4, commaList(words(9)))).split('\n');
  expect(lines).toEqual([`${words(7).join(', ')},`, `    ${words(2).join(', ')}`]);
});

test('a consistent box that does not fit breaks everywhere', () => {
  expect(layOut(consistentBox(2, join(words(9), SPACE)))).toBe(words(9).join('\n  '));
});

test('a forced break opens its braces, and is not repeated', () => {
  expect(layOut([LINE, braced('mod m ', [[LINE, LINE, 'item', LINE]])])).toBe('mod m {\n    item\n}');
});
