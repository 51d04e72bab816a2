// Tests of compare.ts.

import { expect, test } from 'vitest';
import { hasProgram } from '../../runner/e2e/support/project.ts';
import { compareTraits } from './compare.ts';

test.skipIf(!hasProgram('rustc'))('generated programs get the output that rustc gives them', async () => {
  const verdicts = new Set();
  for await (const { name, isValid, expected, actual } of compareTraits(20006, 36)) {
    expect(actual, name).toBe(expected);
    verdicts.add(isValid);
  }
  expect(verdicts.size).toBe(2);
});
