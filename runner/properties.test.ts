// Properties of the runner. Seeded; GILT_PROPERTY_RUNS asks for more runs than the quick default.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { CHECKOUT } from './bundle/checkout.ts';
import { readAnnotations } from './dialects/common/annotations.ts';
import { readDirectives } from './dialects/common/directives.ts';
import { readProperties } from './dialects/common/properties.ts';
import { compiletest } from './dialects/compiletest/dialect.ts';
import { normalize } from './dialects/compiletest/normalize.ts';
import { uiTest } from './dialects/ui-test/dialect.ts';
import type { CaseResult } from './pipeline/run-case.ts';
import { casesOfFile, casesOfShard } from './schedule/cases.ts';
import { Runner } from './schedule/runner.ts';
import { bareSuite } from './suite/config.ts';
import { discover } from './suite/discover.ts';
import { type Case, caseKey, testFile } from './suite/suite.ts';
import { DirectiveError } from './support/errors.ts';

const RUNS = Number(process.env.GILT_PROPERTY_RUNS ?? 200);
const runs = (share: number) => ({ seed: 95, numRuns: Math.ceil(RUNS * share) });
const LONG = { timeout: 0 };

const ownSuite = bareSuite(path.join(CHECKOUT, 'suites'), undefined);
const ownTests = (await discover(ownSuite)).map((file) => fs.readFileSync(file.path, 'utf8'));

const FRAGMENTS =
  `//@ //~ //~^ //~| //~v //~? //[a]~ //~[a] [ ] : , ' " \\ / -> .. = ( revisions edition compile-flags aux-crate
  normalize-stderr normalize-stderr-test known-bug only-target ERROR constructor __proto__ a 2021`.split(/\s+/);
const fragment = fc.oneof(
  fc.constantFrom(...FRAGMENTS, ' ', '\n', '\r\n', '\n//@', '\ufeff'),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const noise = fc.array(fragment, { maxLength: 30 }).map((parts) => parts.join(''));
const mutated = fc
  .tuple(fc.constantFrom(...ownTests), fc.nat(), fc.nat(12), fragment)
  .map(([text, position, length, inserted]) => {
    const at = position % (text.length + 1);
    return text.slice(0, at) + inserted + text.slice(at + length);
  });

function tolerating(read: () => unknown): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof DirectiveError)) throw error;
  }
}

test('the readers of directives and annotations report a mistake, and never throw anything else', LONG, () => {
  const surroundings = { revision: 'a', edition: undefined, pointerWidth: '64', expand: (value: string) => value };
  const property = fc.property(fc.oneof(noise, mutated), (text) => {
    tolerating(() => readProperties(readDirectives(text), surroundings));
    tolerating(() => readAnnotations(text, 'a'));
    normalize(text, { paths: [['a', '$DIR']], isJson: true });
    for (const dialect of [compiletest, uiTest]) {
      dialect.problemsIn(text, ownSuite);
      dialect.snapshotNames(text, ownSuite);
    }
  });
  fc.assert(property, runs(10));
});

test('shards are even, cover each case once, and a new case moves few others', LONG, () => {
  const casesNamed = (names: string[]): Case[] =>
    names.map((name) => ({ file: testFile(ownSuite, name), revision: undefined }));
  const split = (cases: Case[], count: number) =>
    Array.from({ length: count }, (_, index) => casesOfShard(cases, { index: index + 1, count }).map(caseKey));
  const property = fc.property(
    fc.uniqueArray(fc.stringMatching(/^[a-z]{1,6}$/), { maxLength: 60, size: 'max' }),
    fc.integer({ min: 1, max: 7 }),
    (names, count) => {
      const shards = split(casesNamed(names), count);
      const sizes = shards.map((shard) => shard.length);
      expect(shards.flat().sort()).toEqual(names.toSorted());
      expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
      const grown = split(casesNamed(['NEW', ...names.toReversed()]), count);
      expect(
        shards.flatMap((shard, index) => shard.filter((name) => !grown[index].includes(name))).length,
      ).toBeLessThan(count);
    },
  );
  fc.assert(property, runs(1));
});

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'gilt-')));
const runners = [1, 3].map((jobs) => new Runner({ jobs, cache: false }));
afterAll(async () => {
  await Promise.all(runners.map((runner) => runner.close()));
  fs.rmSync(scratch, { recursive: true });
});

const scratchSuite = bareSuite(scratch, undefined);

function casesWith(texts: readonly string[]): Case[] {
  for (const name of fs.readdirSync(scratch)) fs.rmSync(path.join(scratch, name));
  return texts.flatMap((text, index) => {
    const file = testFile(scratchSuite, `t${index}.rs`);
    fs.writeFileSync(file.path, text);
    return casesOfFile(file);
  });
}

test('a run after a bless finds no snapshot to change', LONG, async () => {
  const property = fc.asyncProperty(mutated, noise, async (text, stale) => {
    const cases = casesWith([text]);
    fs.writeFileSync(path.join(scratch, 't0.stderr'), stale);
    for (const testCase of cases) await runners[0].run(testCase, true);
    for (const testCase of cases) {
      expect((await runners[0].run(testCase, false)).failures.filter(({ mismatch }) => mismatch?.blessable)).toEqual(
        [],
      );
      expect((await runners[0].run(testCase, true)).changes).toEqual([]);
    }
  });
  await fc.assert(property, runs(0.25));
});

test('the order of cases, the number of jobs and the split into shards change no result', LONG, async () => {
  const verdicts = (results: readonly CaseResult[]) =>
    Object.fromEntries(results.map((result) => [caseKey(result.case), [result.outcome, result.failures]]));
  const texts = fc.array(fc.oneof(fc.constantFrom(...ownTests), mutated), { minLength: 6, maxLength: 10 });
  const property = fc.asyncProperty(
    texts,
    fc.integer({ min: 1, max: 4 }),
    fc.gen(),
    async (sources, count, generate) => {
      const cases = casesWith(sources);
      const inOrder = await runners[0].runAll(cases);
      const shuffled = generate(fc.shuffledSubarray<Case>, cases, { minLength: cases.length });
      const sharded: CaseResult[] = [];
      for (let index = 1; index <= count; index++)
        sharded.push(...(await runners[1].runAll(casesOfShard(shuffled, { index, count }))));
      expect(verdicts(sharded)).toEqual(verdicts(inOrder));
    },
  );
  await fc.assert(property, runs(0.04));
});
