// Tests of case.ts.

import { expect, test } from 'vitest';
import { isCamelCase, isSnakeCase, toCamelCase, toSnakeCase } from './case.ts';

test('camel case allows an underscore only between characters without case', () => {
  expect(['Point', '_Point', 'X86_64', '点'].filter(isCamelCase)).toHaveLength(4);
  expect(['point', 'Two_Words', 'A__1'].filter(isCamelCase)).toEqual([]);
  expect(['two_words', 'SHOUTED_NAME', 'x86_64', 'mixedCase'].map(toCamelCase)).toEqual([
    'TwoWords',
    'ShoutedName',
    'X86_64',
    'MixedCase',
  ]);
});

test('snake case keeps leading underscores and the quote of a lifetime', () => {
  expect(['a_b', '__a', "'a"].filter(isSnakeCase)).toHaveLength(3);
  expect(['a__b', 'aB'].filter(isSnakeCase)).toEqual([]);
  expect(['_TwoWords', "'Long", 'HTTPServer'].map(toSnakeCase)).toEqual(['_two_words', "'long", 'httpserver']);
});
