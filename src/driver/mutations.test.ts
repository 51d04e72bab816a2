// Seeded mutations of the suites, none of which may crash the front end.

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { globSync } from 'glob';
import { expect, test } from 'vitest';
import { runCompiler } from './run.ts';

/** `GILT_MUTATIONS=20000 npx vitest run mutations` is the long mode. */
const numRuns = Number(process.env.GILT_MUTATIONS ?? 300);

const programs = globSync('suites/**/*.rs')
  .sort()
  .map((path) => readFileSync(path, 'utf8').replace(/\/\/.*/g, ''))
  .map((text) => text.match(/\s*(?:'?\w+|"[^"]*"|::|->|=>|\S)/g) ?? []);

const isWord = (token) => /\w$/.test(token);

/** Most keep the program well formed, so that they reach the later phases. */
const EDITS = {
  replaceWord(tokens, at, from) {
    const words = tokens.flatMap((token, index) => (isWord(token) ? [index] : []));
    return words.length === 0
      ? tokens
      : tokens.with(words[at % words.length], ` ${tokens[words[from % words.length]]}`);
  },
  remove: (tokens, at) => tokens.toSpliced(at % tokens.length, 1),
  insert: (tokens, at, from) => tokens.toSpliced(at % tokens.length, 0, tokens[from % tokens.length]),
};

const edit = fc.tuple(fc.constantFrom('replaceWord', 'replaceWord', 'remove', 'insert'), fc.nat(9999), fc.nat(9999));

const mutant = fc
  .tuple(fc.constantFrom(...programs), fc.array(edit, { minLength: 1, maxLength: 3 }))
  .map(([tokens, edits]) => edits.reduce((all, [name, at, from]) => EDITS[name](all, at, from), tokens).join(''));

test('no mutation of a test of ours crashes the front end', { timeout: 180_000 + numRuns * 100 }, () => {
  const property = fc.property(mutant, fc.constantFrom('2015', '2021'), (source, edition) => {
    const files = new Map([['/a.rs', source]]);
    const { status, stderr } = runCompiler({ args: ['/a.rs', '--edition', edition], cwd: '/', env: {}, files });
    expect([0, 1, 3], stderr).toContain(status);
  });
  fc.assert(property, { seed: 1, numRuns });
});
