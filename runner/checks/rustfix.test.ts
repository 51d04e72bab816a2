// Tests of rustfix.ts.

import { expect, test } from 'vitest';
import { applySolutions } from './rustfix.ts';

type Edit = [start: number, end: number, text: string];

function apply(...edits: Edit[]): string {
  const spans = edits.map(([start, end, text]) => ({
    file_name: 'a.rs',
    byte_start: start,
    byte_end: end,
    line_start: 1,
    is_primary: true,
    suggested_replacement: text,
  }));
  return applySolutions(Buffer.from('é2345'), [{ message: '', spans }]);
}

test.each<[string, Edit[], string]>([
  ['offsets count bytes', [[2, 3, 'x']], 'éx345'],
  [
    'an identical replacement is applied once',
    [
      [2, 4, 'x'],
      [2, 4, 'x'],
    ],
    'éx45',
  ],
  [
    'the later of two insertions goes first',
    [
      [3, 3, 'a'],
      [3, 3, 'b'],
      [3, 3, 'b'],
    ],
    'é2bba345',
  ],
  [
    'but last at the start of the file',
    [
      [0, 0, 'a'],
      [0, 0, 'b'],
    ],
    'abé2345',
  ],
  [
    'an insertion precedes a replacement at its point',
    [
      [2, 4, 'x'],
      [2, 2, 'a'],
    ],
    'éax45',
  ],
  [
    'a replacement may end at an earlier insertion',
    [
      [4, 4, 'a'],
      [2, 4, 'x'],
    ],
    'éxa45',
  ],
])('%s', (_, edits, fixed) => {
  expect(apply(...edits)).toBe(fixed);
});

test.each<[string, Edit[]]>([
  [
    'overlapping replacements',
    [
      [2, 4, 'x'],
      [3, 5, 'y'],
    ],
  ],
  [
    'two texts for one range',
    [
      [2, 4, 'x'],
      [2, 4, 'y'],
    ],
  ],
  [
    'an insertion at the end of an earlier replacement',
    [
      [2, 4, 'x'],
      [4, 4, 'y'],
    ],
  ],
  ['a range past the end', [[2, 9, 'x']]],
])('%s is refused', (_, edits) => {
  expect(() => apply(...edits)).toThrow(/overlap|outside/);
});
