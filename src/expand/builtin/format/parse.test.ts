// Tests of parse.ts.

import { expect, test } from 'vitest';
import { FormatError, parseFormatString } from './parse.ts';

test('doubled braces are text', () => {
  expect(parseFormatString('{{a}}')).toEqual(['{a}']);
});

test('a specification has flags, a width, a precision and a type', () => {
  expect(parseFormatString('{x:*^+#08.p$e}')).toMatchObject([
    {
      argument: { name: 'x' },
      flags: '*^+#0',
      width: { value: 8 },
      precision: { reference: { name: 'p' } },
      type: 'e',
    },
  ]);
});

test('`0$` is the first argument, not the zero flag', () => {
  expect(parseFormatString('{:0$}')).toMatchObject([{ flags: '', width: { reference: { kind: 'Index', index: 0 } } }]);
});

test('`.*` takes its argument before the value does', () => {
  expect(parseFormatString('{:.*}')).toMatchObject([
    { argument: { index: 1 }, precision: { reference: { index: 0 } } },
  ]);
});

test.each(['{', '}', '{a b}', '{65536}', '{_}'])('%s is malformed', (text) => {
  expect(parseFormatString(text)).toBeInstanceOf(FormatError);
});
