import { expect, test } from 'vitest';
import { diagnoseArguments } from './arg-matrix.ts';

/** Each letter is a type. */
const diagnose = (provided: string, expected: string) =>
  diagnoseArguments(provided.length, expected.length, (arg, param) => provided[arg] === expected[param]);

test('arguments that fit raise nothing', () => {
  expect(diagnose('ab', 'ab')).toEqual({ errors: [], matched: [0, 1] });
});

test('a gap in the middle is one missing argument', () => {
  expect(diagnose('ac', 'abc')).toEqual({ errors: [{ kind: 'Missing', expected: 1 }], matched: [0, undefined, 1] });
});

test('an argument that fits nowhere is extra if its parameter has another, and else invalid', () => {
  expect(diagnose('xa', 'a').errors).toEqual([{ kind: 'Extra', provided: 0 }]);
  expect(diagnose('x', 'a').errors).toEqual([{ kind: 'Invalid', provided: 0, expected: 0 }]);
});

test('two arguments are swapped and three permuted', () => {
  expect(diagnose('ba', 'ab')).toMatchObject({ errors: [{ kind: 'Swap' }], matched: [1, 0] });
  expect(diagnose('cab', 'abc')).toMatchObject({ errors: [{ kind: 'Permutation' }], matched: [1, 2, 0] });
});
