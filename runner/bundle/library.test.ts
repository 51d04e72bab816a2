// Which edits of the builder make a new library, on a checkout whose builder is a few lines.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { prepareLibrary } from './library.ts';

const FILES = {
  'tsconfig.json': '{ "compilerOptions": { "verbatimModuleSyntax": true } }',
  'src/driver/build-library.ts': `
    import { writeFileSync } from 'node:fs';
    import { PHASES } from '../phases.ts';
    writeFileSync(process.argv[3], PHASES.parse());`,
  'src/phases.ts': `
    import { check } from './check.ts';
    import { Loud, word } from './words.ts';
    export const PHASES = { parse: () => ['é', word()].map((part) => new Loud(part).text()).join(''), check };`,
  'src/words.ts': `
    export const WORDS = ['first'];
    export function word(index = 0) { return WORDS[index] ?? fallback(); }
    function fallback() { return 'none'; }
    class Plain { constructor(readonly part: string) {} text() { return this.part; } }
    export class Loud extends Plain {}`,
  'src/other-words.ts': `export { Loud } from './words.ts'; export function word() { return 'other'; }`,
  'src/check.ts': `
    const LIMIT = 3;
    export function check() { return 'message' + LIMIT; }`,
  'src/borrow.ts': `const KINDS = new Set(['a']); export function word() { return KINDS.size; }`,
  'src/effect.ts': `import { WORDS } from './words.ts'; export const count = WORDS.unshift('effect');`,
};

async function builtCheckout() {
  const checkout = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'gilt-library-')));
  onTestFinished(() => fs.rmSync(checkout, { recursive: true }));
  fs.mkdirSync(path.join(checkout, 'src/driver'), { recursive: true });
  for (const [file, text] of Object.entries(FILES)) fs.writeFileSync(path.join(checkout, file), text);
  const store = path.join(checkout, 'store');
  const prepare = async (inputs = '') => {
    const reasons: string[] = [];
    await prepareLibrary({ checkout, store, inputs, announce: (reason) => reasons.push(reason) }, checkout);
    return [fs.readFileSync(path.join(checkout, 'library.bin'), 'utf8'), ...reasons];
  };
  const edit = (name, from, to) => {
    const file = path.join(checkout, 'src', name);
    const text = fs.readFileSync(file, 'utf8');
    expect(text).toContain(from);
    fs.writeFileSync(file, text.replace(from, to));
  };
  expect(await prepare()).toEqual(['éfirst', 'this is the first run']);
  return { prepare, edit, store };
}

test.each([
  ['a message in an idle function', 'check.ts', 'message', 'another'],
  ['an idle function beside one that ran', 'words.ts', "'none'", "'nothing'"],
  ['a constant that only idle code reads', 'check.ts', '3', '4'],
  ['a new function', 'words.ts', 'export function', 'export const spare = () => 1; export function'],
  ['a comment and a type', 'words.ts', 'word(index = 0) {', 'word(index: number = 0) { /* why */'],
  [
    'a new module that idle code calls',
    'check.ts',
    'export function check() {',
    "import { word } from './borrow.ts'; export function check() { word();",
  ],
])('the library is kept after %s', async (_, file, from, to) => {
  const { prepare, edit } = await builtCheckout();
  edit(file, from, to);
  expect(await prepare()).toEqual(['éfirst']);
});

test.each([
  ['a function that ran', 'words.ts', 'WORDS[index]', 'WORDS[1]', 'énone'],
  ['a closure that ran', 'phases.ts', 'Loud(part)', 'Loud(part[0])', 'éf'],
  ['a default argument', 'words.ts', 'index = 0', 'index = 1', 'énone'],
  ['a table that it read', 'words.ts', 'first', 'second', 'ésecond'],
  ['an import of the same name', 'phases.ts', './words.ts', './other-words.ts', 'éother'],
  ['a method that overrides', 'words.ts', 'Plain {}', "Plain { text() { return '!'; } }", '!!'],
  ['a module with an effect', 'check.ts', 'const', "import { count } from './effect.ts'; const", 'éeffect'],
])('the library is rebuilt after %s', async (_, file, from, to, library) => {
  const { prepare, edit } = await builtCheckout();
  edit(file, from, to);
  expect(await prepare()).toEqual([library, 'code that compiles it changed']);
});

test('undoing an edit finds the earlier library, and only a few are kept', async () => {
  const { prepare, edit, store } = await builtCheckout();
  edit('words.ts', 'first', 'second');
  await prepare();
  edit('words.ts', 'second', 'first');
  expect(await prepare()).toEqual(['éfirst']);
  for (const inputs of ['a', 'b', 'c']) expect(await prepare(inputs)).toEqual(['éfirst', 'its sources changed']);
  expect(fs.readdirSync(store).filter((name) => name.startsWith('library-'))).toHaveLength(4);
  expect(await prepare()).toEqual(['éfirst']);
});

test('a build that fails is reported each time, and not stored', async () => {
  const { prepare, edit } = await builtCheckout();
  edit('words.ts', 'return WORDS', "throw new Error('broken'); return WORDS");
  await expect(prepare()).rejects.toThrow(/does not build:.*broken/s);
  await expect(prepare()).rejects.toThrow(/does not build:.*broken/s);
});
