// The baseline: a sorted list of the cases that are known to fail.

import path from 'node:path';
import type { CaseResult } from '../pipeline/run-case.ts';
import { caseKey, type Suite, testFile } from '../suite/suite.ts';
import { UsageError } from '../support/errors.ts';
import { listEntries, readInput } from '../support/files.ts';
import { isFile } from '../support/paths.ts';
import { compareText } from '../support/text.ts';
import { writeWhole } from '../support/write.ts';
import { casesOfFile } from './cases.ts';

const CONFLICT_MARKER = /^([<=>|])\1{6}/;

/** A key that a plain line would not give back, such as one with a newline, is written as a JSON string. */
function lineOf(key: string): string {
  const isPlain = listEntries(key)[0] === key && !key.startsWith('"') && !CONFLICT_MARKER.test(key);
  return `${isPlain ? key : JSON.stringify(key)}\n`;
}

function keysOn(line: string): string[] {
  if (CONFLICT_MARKER.test(line)) return [];
  try {
    return /^".*"$/s.test(line) ? [JSON.parse(line)] : listEntries(line);
  } catch {
    return listEntries(line);
  }
}

export function readBaseline(file: string, mayBeMissing: boolean): Set<string> {
  if (mayBeMissing && !isFile(file)) return new Set();
  const lines = readInput(file, 'baseline')
    .split(/[\n\r]/)
    .map((line) => line.trim());
  if (!mayBeMissing && lines.some((line) => line.startsWith('<<<<<<<'))) {
    throw new UsageError(`the baseline ${file} has git's conflict markers; --update-baseline resolves them`);
  }
  return new Set(lines.flatMap(keysOn));
}

/** An entry is gone when the suite that it belongs to has no such case. */
function isGone(key: string, suites: readonly Suite[]): boolean {
  const owners = suites.filter((suite) => key.startsWith(suite.keyPrefix));
  return (
    owners.length > 0 &&
    owners.every((suite) => {
      const name = key.slice(suite.keyPrefix.length).replace(/(\.\w+)#[^#/]*$/, '$1');
      const file = testFile(suite, name);
      return !isFile(path.join(suite.root, name)) || !casesOfFile(file).some((testCase) => caseKey(testCase) === key);
    })
  );
}

/** Cases that did not run keep their entries. `wholeSuites` ran without a filter, so their dead entries go. */
export function updateBaseline(
  file: string,
  known: ReadonlySet<string>,
  results: readonly CaseResult[],
  wholeSuites: readonly Suite[],
): { added: number; removed: number } {
  const keys = new Set([...known].filter((key) => !isGone(key, wholeSuites)));
  for (const result of results) {
    if (result.outcome === 'passed') keys.delete(caseKey(result.case));
    else if (result.outcome !== 'skipped') keys.add(caseKey(result.case));
  }
  writeWhole(file, [...keys].sort(compareText).map(lineOf).join(''), 'baseline');
  const added = [...keys].filter((key) => !known.has(key)).length;
  return { added, removed: known.size + added - keys.size };
}
