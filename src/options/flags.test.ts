// Tests of flags.ts.

import { expect, test } from 'vitest';
import { Unsupported } from '../diagnostics/abort.ts';
import { parseOptions } from './flags.ts';

const parse = (line) => parseOptions(line.split(' '), {});

test('a value may be attached to its flag, or follow it', () => {
  for (const line of [
    'a.rs --edition=2021 -Zui-testing -Dunused-mut',
    'a.rs --edition 2021 -Z ui_testing -D unused_mut',
  ]) {
    expect(parse(line).options).toMatchObject({
      input: 'a.rs',
      edition: 2021,
      uiTesting: true,
      lintLevels: [['unused_mut', 'deny']],
    });
  }
});

test('lint levels keep their order', () => {
  expect(parse('a.rs -D unused -A dead_code -W unused').options.lintLevels.map(([, level]) => level)).toEqual([
    'deny',
    'allow',
    'warn',
  ]);
});

test('flags for code generation are accepted, and only crate folders are searched', () => {
  const { options } = parse('a.rs -O -g -Cdebuginfo=0 -Lnative=n -L dependency=d -L e --extern m=libm.rmeta');
  expect(options).toMatchObject({ debugAssertions: false, searchPaths: ['d', 'e'] });
  expect(options.externs.get('m').paths).toEqual(['libm.rmeta']);
});

test.each([
  ['a.rs --shiny', "Unrecognized option: 'shiny'"],
  ['a.rs -𐀀Z', "Unrecognized option: '𐀀'"],
  ['a.rs --edition', "Argument to option 'edition' missing"],
  ['a.rs --test --test', "Option 'test' given more than once"],
  ['a.rs -Zshiny', 'unknown unstable option: `shiny`'],
  ['a.rs --channel stable -Zui-testing', 'the option `Z` is only accepted on the nightly compiler'],
  ['a.rs --json future-incompat', 'using `--json` requires also using `--error-format=json`'],
  ['a.rs b.rs', 'multiple input filenames provided (first two filenames are `a.rs` and `b.rs`)'],
  ['--test', 'no input filename given'],
])('`%s` is refused', (line, message) => {
  expect(parse(line)).toEqual({ kind: 'Done', status: 1, stdout: '', stderr: `error: ${message}\n\n` });
});

test('a flag whose effect is not modelled is unsupported, not ignored', () => {
  expect(() => parse('a.rs --target wasm32-unknown-unknown')).toThrow(Unsupported);
  expect(() => parse('a.rs @more')).toThrow(Unsupported);
  expect(() => parse('a.rs -Zverbose-internals')).toThrow(Unsupported);
});
