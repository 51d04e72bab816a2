// Expands test files into cases, and splits those into shards.

import { dialectOf } from '../dialects/dialects.ts';
import { readSource } from '../pipeline/run-case.ts';
import type { Selection } from '../suite/select.ts';
import { type Case, caseKey, type TestFile } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { digest } from '../support/hash.ts';
import { didYouMean } from '../support/nearest.ts';
import { displayPath } from '../support/paths.ts';
import { compareText } from '../support/text.ts';

export interface Shard {
  /** Counts from 1. */
  readonly index: number;
  readonly count: number;
}

function revisionsOf(file: TestFile): string[] {
  try {
    return dialectOf(file.suite).revisions(readSource(file.path)?.text ?? '', file);
  } catch {
    // The case reports the unreadable file when it runs.
    return [];
  }
}

export function casesOfFile(file: TestFile): Case[] {
  const revisions = revisionsOf(file);
  return revisions.length === 0 ? [{ file, revision: undefined }] : revisions.map((revision) => ({ file, revision }));
}

export function casesOf(selection: Selection): Case[] {
  return selection.files.flatMap((file) => {
    const cases = casesOfFile(file);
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

/**
 * Orders the cases by the hash of their key and cuts that into equal runs. So sizes differ by at most one, a slow
 * folder is spread out, and a new test moves at most one case across each cut.
 */
export function casesOfShard(cases: readonly Case[], { index, count }: Shard): Case[] {
  const hashed = cases.map((testCase) => ({ testCase, hash: digest(caseKey(testCase)) }));
  hashed.sort((a, b) => compareText(a.hash, b.hash));
  const cut = (position: number): number => Math.ceil((cases.length * position) / count);
  const chosen = new Set(hashed.slice(cut(index - 1), cut(index)).map(({ testCase }) => testCase));
  return cases.filter((testCase) => chosen.has(testCase));
}
