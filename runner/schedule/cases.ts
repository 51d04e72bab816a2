// Expands test files into cases, and splits those into shards.

import { readSource } from '../pipeline/run-case.ts';
import type { Selection } from '../suite/select.ts';
import { type Case, caseKey, type TestFile } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { digest } from '../support/hash.ts';
import { didYouMean } from '../support/nearest.ts';
import { displayPath } from '../support/paths.ts';
import { compareText } from '../support/text.ts';
import { casesIn, refuseSharedSnapshot } from './ownership.ts';

export interface Shard {
  /** Counts from 1. */
  readonly index: number;
  readonly count: number;
}

function textOf(file: TestFile): string {
  try {
    return readSource(file.path)?.text ?? '';
  } catch {
    // The case reports the unreadable file when it runs.
    return '';
  }
}

export const casesOfFile = (file: TestFile): Case[] => casesIn(file, textOf(file));

export function casesOf(selection: Selection): Case[] {
  return selection.files.flatMap((file) => {
    const text = textOf(file);
    const cases = casesIn(file, text);
    for (const testCase of cases) refuseSharedSnapshot(testCase, text, selection.neighbours);
    const wanted = selection.revisions.get(file.path);
    if (!wanted) return cases;
    const declared = cases.flatMap(({ revision }) => revision ?? []);
    const unknown = wanted.find((revision) => !declared.includes(revision));
    if (unknown)
      throw new UsageError(`${displayPath(file.path)} has no revision \`${unknown}\`${didYouMean(unknown, declared)}`);
    return cases.filter(({ revision }) => revision !== undefined && wanted.includes(revision));
  });
}

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) throw new UsageError(`--shard takes I/N, with I from 1 to N, not \`${text}\``);
  return { index, count };
}

/** Where the first `index` shards of `total` cases end. */
const cut = (index: number, count: number, total: number): number => Math.ceil((total * index) / count);

export const sizeOfShard = ({ index, count }: Shard, total: number): number =>
  cut(index, count, total) - cut(index - 1, count, total);

/**
 * Orders the cases by the hash of their key and cuts that into equal runs. So sizes differ by at most one, a slow
 * folder is spread out, and a new test moves at most one case across each cut.
 */
export function casesOfShard(cases: readonly Case[], { index, count }: Shard): Case[] {
  const hashed = cases.map((testCase) => ({ testCase, hash: digest(caseKey(testCase)) }));
  hashed.sort((a, b) => compareText(a.hash, b.hash));
  const [from, to] = [index - 1, index].map((position) => cut(position, count, cases.length));
  const chosen = new Set(hashed.slice(from, to).map(({ testCase }) => testCase));
  return cases.filter((testCase) => chosen.has(testCase));
}
