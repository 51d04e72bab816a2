// Tests of update.ts.

import { expect, test } from 'vitest';
import { type Message, pairUp } from '../checks/annotations.ts';
import { DIALECTS } from '../dialects/dialects.ts';
import { bareSuite } from '../suite/config.ts';
import { updated } from './update.ts';

const bare = bareSuite('/suite', undefined);
const suite = { ...bare, settings: { ...bare.settings, 'code-prefix': '' } };
const error = (line: number | undefined, text: string): Message => ({ line, level: 'ERROR', text });

/** A revision without messages was not compiled. */
function update(dialect: string, source: string, ...said: [string | undefined, Message[] | undefined][]): string {
  const syntax = DIALECTS[dialect].annotationSyntax?.(suite);
  if (!syntax) throw new Error(`${dialect} has no annotations`);
  const leftovers = said.map(
    ([revision, messages]) =>
      [revision, messages && pairUp(syntax.read(source, revision), messages, () => true)] as const,
  );
  return updated(source, new Map(leftovers), syntax, { mendsStale: true, addsMissing: true }).after;
}

test.each(['compiletest', 'ui_test'])('in %s, those that stay keep pointing at their lines', (dialect) => {
  const source =
    'a\r\n//~^ ERROR: gone\r\n//~| ERROR: one\r\n//~| ERROR: two\r\n//~^^^^ ERROR: old words\r\nb //~ ERROR: gone\r\n';
  expect(update(dialect, source, [undefined, [error(1, 'one'), error(1, 'two'), error(1, 'new words')]])).toBe(
    'a\r\n//~^ ERROR: one\r\n//~| ERROR: two\r\n//~^^^ ERROR: new words\r\nb\r\n',
  );
});

test('two on one line each take the message that is more like them', () => {
  const source = 'a //~ ERROR cannot find type\n//~^ ERROR mismatched kinds\n';
  expect(update('compiletest', source, [undefined, [error(1, 'mismatched types'), error(1, 'cannot see type')]])).toBe(
    'a //~ ERROR cannot see type\n//~^ ERROR mismatched types\n',
  );
});

test('one whose message moved goes with it', () => {
  expect(update('compiletest', 'a //~ ERROR it\nb\n', [undefined, [error(2, 'it')]])).toBe('a\nb\n//~^ ERROR it\n');
});

test.each([
  ['compiletest', 'a //[x,z]~ ERROR: old\n//[y]~^ ERROR new\n'],
  ['ui_test', 'a //~[x,z] ERROR: old\n//~[y]^ ERROR: new\n'],
])('in %s, it stays for the revisions that it fits or that did not run', (dialect, expected) => {
  const said = (text: string): Message[] => [error(1, text)];
  expect(update(dialect, 'a //~ ERROR: old\n', ['x', said('old')], ['y', said('new')], ['z', undefined])).toBe(
    expected,
  );
});
