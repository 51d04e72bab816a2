// `dump` and `prove` from their command lines, and the page that shows them.

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DUMP_KINDS } from '../dump/kinds.ts';
import { runDump, runProve } from '../index.ts';

const SOURCE = `pub trait Tr {}
impl<'a> Tr for &'a u8 {}
pub fn first<'a, 'b, T: Clone + 'a, I: Iterator<Item = u8>>(_: &'b I) where T: Send, {}
pub struct Pair<T>(T, T);
impl<T: Copy> Pair<T> { pub fn first() {} }
pub trait Hide { type Out; }
pub trait Loop {}
impl<T> Loop for T where Vec<T>: Loop {}
`;
const invocation = (source = SOURCE) => ({
  args: ['lib.rs', '--crate-type', 'lib', '--edition', '2021', '-A', 'warnings'],
  cwd: '/',
  env: {},
  files: new Map([['lib.rs', source]]),
});
const prove = (goal, item?) => runProve({ goal, item }, invocation());

describe('prove', () => {
  test.each([
    ['u8: Copy', undefined, 'yes', 0],
    ['String: Copy', undefined, 'no', 1],
    ['_: Copy', undefined, 'ambiguous', 1],
    ["for<'x> &'x u8: Tr", undefined, 'yes', 0],
    ["for<'x> &'x i8: Tr", undefined, 'no', 1],
    ['Vec<T>: Clone', 'first', 'yes', 0],
    ['T: Copy', 'first', 'no', 1],
    ['T: Copy', 'Pair::first', 'yes', 0],
    ['I: Iterator<Item = u8>', 'first', 'yes', 0],
    ['I: Iterator<Item = i8>', 'first', 'no', 1],
    ["T: 'a", 'first', 'yes', 0],
    ["T: 'b", 'first', 'no', 1],
    ["I: 'b", 'first', 'yes', 0],
  ])('`%s` in %s is %s', (goal, item, answer, status) => {
    const result = prove(goal, item);
    expect([result.stdout.split('\n')[0], result.status]).toEqual([answer, status]);
  });

  test('`_` is inferred', () => {
    expect(prove('I: Iterator<Item = _>', 'first').stdout).toMatch(/^yes\n_ = u8\n/);
  });

  test('the tree says where each candidate is written and why it fails', () => {
    expect(prove('Option<T>: Copy', 'first').stdout).toMatchInlineSnapshot(`
      "no
      Option<T>: Copy: no
        impl \`Option<T>: Copy\` at core/src/option.rs: no
          T: Sized: yes
            where clause \`T: Sized\` at 3:22: yes
          T: Copy: no (there is no candidate)
      "
    `);
  });

  test('a bad goal or item is wrong usage', () => {
    expect(prove('Missing: Copy')).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('E0425') });
    expect(prove('u8: Copy', 'nowhere').stderr).toContain('lib.rs has no item `nowhere`');
    expect(prove('').status).toBe(2);
  });
});

describe('dump', () => {
  test.each([...DUMP_KINDS.keys()])('%s has JSON, and `--item` narrows it', (kind) => {
    const source = `#![feature(never_type, rustc_attrs)]
      #[rustc_diagnostic_item = "A"] pub struct A<T>(T, !);
      #[rustc_diagnostic_item = "B"] pub trait B<T>: Copy { fn f(_: T) -> Option<!>; }
      pub fn one() -> u8 { 1 }
      pub fn two() -> u8 { 2 }`;
    const json = (item?) => JSON.parse(runDump({ kind, item, json: true }, invocation(source)).stdout);
    const narrowed = json({ clauses: 'B', types: 'one', thir: 'one', mir: 'one' }[kind] ?? 'A');
    expect(narrowed.length).toBeGreaterThan(0);
    if (kind !== 'clauses') expect(JSON.stringify(narrowed).length).toBeLessThan(JSON.stringify(json()).length);
  });

  test('`MetaSized` shows only with `--verbose`', () => {
    const env = (verbose) => runDump({ kind: 'param-env', item: 'Pair', verbose }, invocation()).stdout;
    expect([env(false), env(true)]).toEqual(['Pair: [T: Sized]\n', 'Pair: [T: Sized, T: MetaSized]\n']);
  });

  test('an unknown kind lists the kinds', () => {
    expect(runDump({ kind: 'llvm' }, invocation())).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('param-env'),
    });
  });
});

test('every output in docs/workings.md is what the command above it prints', () => {
  const sessions = [...readFileSync('docs/workings.md', 'utf8').matchAll(/^\$ gilt (.*)\n((?:[^$`\n].*\n)*)/gm)];
  expect(sessions.length).toBeGreaterThan(3);
  for (const [, command, output] of sessions) {
    const [name, first, second, ...flags] = [...command.matchAll(/'([^']*)'|\S+/g)].map(
      ([word, quoted]) => quoted ?? word,
    );
    const item = flags[1];
    const at = (file) => ({ args: [file, '-A', 'unused'], cwd: 'docs/examples', env: {} });
    const result =
      name === 'dump'
        ? runDump({ kind: first, item, steps: flags.includes('--steps') }, at(second))
        : runProve({ goal: second, item }, at(first));
    expect(result.stdout, command).toBe(output);
  }
});
