// Tests of scalars.ts.

import { expect, test } from 'vitest';
import { TYPES } from '../../types/make.ts';
import { wrap } from '../../types/target.ts';
import { applyOperator, describePanic } from './scalars.ts';

test('a value wraps to the width and sign of its type', () => {
  expect(wrap(256n, TYPES.u8)).toBe(0n);
  expect(wrap(128n, TYPES.i8)).toBe(-128n);
  expect(wrap(-1n, TYPES.usize)).toBe(2n ** 64n - 1n);
});

test.each([
  ['/', -7n, 2n, -3n],
  ['%', -7n, 2n, -1n],
  ['<<', 1n, 7n, -128n],
  ['>>', -8n, 1n, -4n],
  ['<', -1n, 0n, 1n],
])('`%s` of %i and %i in `i8` is %i', (op, a, b, expected) => {
  expect(applyOperator(op, a, b, TYPES.i8)).toBe(expected);
});

test.each([
  ['+', 127n, 1n, 'attempt to compute `i8::MAX + 1_i8`, which would overflow'],
  ['/', -128n, -1n, 'attempt to compute `i8::MIN / -1_i8`, which would overflow'],
  ['/', 1n, 0n, 'attempt to divide `1_i8` by zero'],
  ['<<', 1n, 8n, 'attempt to shift left by `8_i8`, which would overflow'],
])('`%s` of %i and %i in `i8` panics', (op, a, b, message) => {
  expect(applyOperator(op, a, b, TYPES.i8)).toBeUndefined();
  expect(describePanic(op, [a, TYPES.i8], [b, TYPES.i8])).toBe(message);
});
